import { error, fail } from '@sveltejs/kit';
import type { Actions, EntryGenerator, PageServerLoad } from './$types';

export const entries: EntryGenerator = () => [{ id: '1' }];

export const load: PageServerLoad = async ({ params, parent }) => {
	const id: `${number}` = params.id;
	// @ts-expect-error a server load does not see what universal ones gave
	if (!(await parent()).greeting) error(404, { message: 'No', code: 'none' });
	return { count: Number(id), later: Promise.resolve(new Date()) };
};

export const actions: Actions = {
	async save({ request }) {
		if (!(await request.formData()).has('name')) return fail(400, { missing: 'name' });
		return { saved: true };
	},
	quiet() {}
};
