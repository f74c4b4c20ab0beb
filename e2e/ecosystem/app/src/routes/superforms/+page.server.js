import { fail, message, superValidate } from 'sveltekit-superforms';
import { zod4 } from 'sveltekit-superforms/adapters';
import { z } from 'zod';

const schema = zod4(z.object({ name: z.string().min(2, 'Too short') }));

export const load = async () => ({ form: await superValidate(schema) });

export const actions = {
	async default({ request }) {
		const form = await superValidate(request, schema);
		return form.valid ? message(form, `Hello ${form.data.name}`) : fail(400, { form });
	}
};
