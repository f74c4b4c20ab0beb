import { fail, redirect } from '@sveltejs/kit';
import {
	createUser,
	endSession,
	findUser,
	SESSION_SECONDS,
	startSession
} from '$lib/server/accounts.js';
import { addNote } from '$lib/server/notes.js';

const FIRST_NOTES = [
	{
		title: 'Flatbread',
		body: '250 g flour, 160 g yoghurt, a pinch of salt. Rest for an hour, roll thin, and give each side a minute in a hot pan. #recipes'
	},
	{
		title: 'Drafts are kept',
		body: 'Start typing in a note, leave the page, and press Back. What you typed is still there, even after a reload. #tips'
	},
	{
		title: 'Welcome',
		body: 'These notes are yours to change or delete. Put a # before a word to make it a tag. #tips'
	}
];

async function readForm(request) {
	const form = await request.formData();
	return { name: `${form.get('name') ?? ''}`.trim(), password: `${form.get('password') ?? ''}` };
}

function enter(cookies, user) {
	cookies.set('session', startSession(user), { path: '/', maxAge: SESSION_SECONDS });
	redirect(303, '/notes');
}

export const actions = {
	async signIn({ request, cookies }) {
		const { name, password } = await readForm(request);
		const user = await findUser(name, password);
		if (!user)
			return fail(400, {
				name,
				problem: 'That name and password do not match. New here? Create an account.'
			});
		enter(cookies, user);
	},

	async register({ request, cookies }) {
		const { name, password } = await readForm(request);
		if (!name || name.length > 40)
			return fail(400, { name, problem: 'Choose a name of up to 40 characters.' });
		if (password.length < 8)
			return fail(400, { name, problem: 'Choose a password of at least 8 characters.' });
		const user = await createUser(name, password);
		if (!user) return fail(400, { name, problem: 'That name is taken.' });
		for (const note of FIRST_NOTES) addNote(user, note);
		enter(cookies, user);
	},

	signOut({ cookies }) {
		endSession(cookies.get('session'));
		cookies.delete('session', { path: '/' });
		redirect(303, '/sign-in');
	}
};
