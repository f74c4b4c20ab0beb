import type { Handle, HandleFetch, HandleServerError, ServerInit } from '@sveltejs/kit';
import { sequence } from '@sveltejs/kit/hooks';
import { getRequestEvent } from '$app/server';
import { env } from '$env/dynamic/private';
import { SECRET } from '$env/static/private';

const identify: Handle = ({ event, resolve }) => {
	event.locals.user = event.cookies.get('user') ?? env.OTHER ?? SECRET;
	// @ts-expect-error a cookie needs a path
	event.cookies.set('a', 'b', {});
	// @ts-expect-error there is no such route
	if (event.route.id === '/nowhere') return new Response();
	return resolve(getRequestEvent(), { preload: ({ type }) => type === 'js' });
};

export const init: ServerInit = () => {};
export const handle = sequence(identify);
export const handleFetch: HandleFetch = ({ request, fetch }) => fetch(request);
export const handleError: HandleServerError = ({ message }) => ({ message, code: 'x' });
