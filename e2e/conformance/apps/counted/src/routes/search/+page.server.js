import { fail } from '@sveltejs/kit';
import { ran } from '$lib/runs.js';

export function load({ url }) {
	ran('order');
	return { order: url.searchParams.get('order') };
}

export const actions = {
	save: () => (ran('action'), { said: 'saved' }),
	refuse: () => (ran('action'), fail(400, { said: 'refused' }))
};
