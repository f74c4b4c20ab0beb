import { sequence } from '@sveltejs/kit/hooks';
import { svelteKitHandler } from 'better-auth/svelte-kit';
import { building } from '$app/environment';
import { paraglideMiddleware } from '$lib/paraglide/server';
import { auth } from '$lib/server/auth.js';

const localise = ({ event, resolve }) =>
	paraglideMiddleware(event.request, ({ request, locale }) => {
		event.request = request;
		return resolve(event, { transformPageChunk: ({ html }) => html.replace('%lang%', locale) });
	});

async function authenticate({ event, resolve }) {
	event.locals.user = (await auth.api.getSession({ headers: event.request.headers }))?.user;
	return svelteKitHandler({ event, resolve, auth, building });
}

export const handle = sequence(localise, authenticate);
