import { forwardCredentials } from '@sveltejs/kit/hooks';
import { building } from '$app/environment';
import { env } from '$env/dynamic/private';
import { record } from '$lib/log.js';

export async function handle({ event, resolve }) {
	if (building) return resolve(event);
	event.locals.user = event.cookies.get('user');
	event.locals.passed = ['app'];
	const response = await resolve(event);
	if (event.url.searchParams.has('veto')) return new Response('vetoed', { status: 451 });
	return event.url.searchParams.has('copy') ? new Response(response.body, response) : response;
}

export function handleError({ error, message }) {
	record('errors', error.message);
	return { message };
}

export const handleFetch = (input) =>
	forwardCredentials({ origins: [env.API].filter(Boolean), cookies: ['user'] })(input);
