import { redirect } from '@sveltejs/kit';
import { account } from '$lib/account.js';
import { auth } from '$lib/server/auth.js';

export const load = ({ locals }) => ({ name: locals.user?.name });

export const actions = {
	async up() {
		await auth.api.signUpEmail({ body: account });
		redirect(303, '/auth');
	},
	async out({ request }) {
		await auth.api.signOut({ headers: request.headers });
		redirect(303, '/auth');
	}
};
