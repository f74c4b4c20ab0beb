import { error, fail, redirect } from '@sveltejs/kit';
import { Money } from '$lib/money.js';
import { count } from '$lib/runs.js';
import { at } from '$lib/paths.js';

export const load = ({ cookies }) => ({ loads: count('forms'), saved: cookies.get('saved') });

export const actions = {
	async save({ request, cookies }) {
		const name = (await request.formData()).get('name');
		if (name.length < 3) return fail(422, { name, problem: 'too short' });
		cookies.set('saved', name, { path: '/' });
		return { message: `saved ${name}`, price: new Money(99) };
	},
	async echo({ request }) {
		const fields = [...(await request.formData())].map(
			([name, value]) => `${name}=${value.name ? `file ${value.size}` : value}`
		);
		return { message: `${request.headers.get('content-type').split(';')[0]} ${fields.join('&')}` };
	},
	leave: () => redirect(303, at('/routing/about')),
	refuse: () => error(403, 'Refused'),
	crash() {
		throw new Error('secret detail');
	},
	quiet() {},
	unserializable: () => ({ run() {} })
};
