import { error, redirect } from '@sveltejs/kit';
import { gate } from '$lib/server/gates.js';

const FIRST = { name: 'Ada', bio: 'Counts', size: 'm', news: 'on', plan: 'paid' };

export const load = ({ cookies }) => ({
	profile: JSON.parse(cookies.get('profile') ?? JSON.stringify(FIRST))
});

export const actions = {
	async save({ request, cookies }) {
		const profile = Object.fromEntries(await request.formData());
		profile.name = profile.name.trim();
		cookies.set('profile', JSON.stringify(profile), { path: '/' });
		return { saved: crypto.randomUUID() };
	},
	async wait({ request }) {
		const { name, then } = Object.fromEntries(await request.formData());
		if (name) await gate(name).opened;
		if (then === 'redirect') redirect(303, '/forms/edit?again');
		if (then === 'error') error(403, 'Refused');
		return { saved: name || 'at once' };
	}
};
