import { error, redirect } from '@sveltejs/kit';
import { sequence } from '@sveltejs/kit/hooks';
import { counts } from '$lib/server/counts.js';
import { at, plain } from '$lib/paths.js';

export async function init() {
	await Promise.resolve();
	counts.inits += 1;
}

const outer = async ({ event, resolve }) => {
	event.locals.order = ['outer'];
	event.locals.user = event.cookies.get('user') ?? 'guest';
	const response = await resolve(event, {
		transformPageChunk: ({ html }) =>
			html.replace('%lang%', 'en').replace('%inner%', 'outer saw inner'),
		filterSerializedResponseHeaders: (name) => name === 'x-shown',
		preload: ({ type }) =>
			plain(event.url).pathname === '/assets/fonts' ? type === 'font' : type !== 'font'
	});
	if (plain(event.url).pathname.startsWith('/hooks'))
		response.headers.set('x-outer', `${event.route.id}`);
	return response;
};

const inner = async ({ event, resolve }) => {
	const { pathname } = plain(event.url);
	event.locals.order.push('inner');
	if (pathname === '/hooks/own') return new Response('from handle');
	if (pathname === '/hooks/own-cookie') {
		event.cookies.set('own', '1', { path: '/' });
		return new Response('from handle');
	}
	if (pathname === '/hooks/guarded') {
		event.cookies.set('tried', 'yes', { path: '/' });
		redirect(303, at('/routing/about'));
	}
	if (pathname === '/hooks/forbidden') error(403, 'No <entry>');
	if (pathname === '/hooks/crash') throw new Error('secret detail');
	if (pathname === '/cookies/missing') event.cookies.set('lost', 'found', { path: '/' });
	if (pathname === '/hooks/copy') {
		const request = new Request(event.request, { headers: { 'x-added': 'yes' } });
		return resolve({ ...event, request, locals: { ...event.locals, user: 'copy' } });
	}
	const response = await resolve(event, {
		transformPageChunk: ({ html }) => html.replace('%page%', '%inner%'),
		filterSerializedResponseHeaders: () => true
	});
	if (pathname !== '/hooks/read') return response;
	const copy = await response.clone().text();
	return new Response(`${copy} ${response.bodyUsed} ${await response.text()} ${response.bodyUsed}`);
};

export const handle = sequence(outer, inner);

export function handleFetch({ request, fetch, event }) {
	if (request.url !== 'https://api.example.invalid/who') return fetch(request);
	return fetch(new URL(at('/endpoints/echo'), event.url));
}

export function handleError({ error, status, message }) {
	counts.lastError = error?.message;
	return { message: `server ${status} ${message}` };
}
