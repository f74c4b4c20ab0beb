import { redirect } from '@sveltejs/kit';

export const load = ({ cookies }) => ({ user: cookies.get('user'), visits: cookies.get('visits') });

export const actions = {
	async signIn({ request, cookies }) {
		cookies.set('user', (await request.formData()).get('name'), { path: '/', maxAge: 3600 });
		cookies.set('visits', '1', { path: '/' });
		redirect(303, '/');
	},
	signOut: ({ cookies }) => cookies.delete('user', { path: '/' })
};
