import { sequence } from '@sveltejs/kit/hooks';
import { cookieOptions, events, plainHeaders, responses } from '$lib/shared.js';
import { passTurn, turn } from '$lib/turn.js';

const OPTIONS = { filterSerializedResponseHeaders: () => true };
const cache = new Map();

async function identify({ event, resolve }) {
	const user = event.cookies.get('user');
	event.locals.user = user;
	event.params.user = user;
	if (event.isSubRequest) return resolve(event);

	passTurn();
	events.unshift(event);
	events.length = Math.min(events.length, 8);
	event.cookies.set('before', user, cookieOptions);
	event.setHeaders(plainHeaders);
	event.setHeaders({ 'x-pending': user });
	await turn();
	const response = await resolve({ ...event }, OPTIONS);
	await turn();
	response.headers.append('x-appended', user);
	event.cookies.set('after', user, cookieOptions);
	return response;
}

async function answerFromMemory({ event, resolve }) {
	const { pathname, searchParams } = event.url;
	if (pathname === '/from-hook') return responses[searchParams.get('kind')];
	if (!searchParams.has('cached')) return resolve(event);
	if (!cache.has(pathname)) cache.set(pathname, resolve(event));
	return (await cache.get(pathname)).clone();
}

export const handle = sequence(identify, answerFromMemory);

export function handleFetch({ event, request, fetch }) {
	if (request.url.endsWith('/kept-by-hook')) return responses.json;
	request.headers.set('x-fetched-for', event.locals.user);
	return fetch(request);
}

export const handleError = ({ event }) => ({ message: `failed for ${event.locals.user}` });
