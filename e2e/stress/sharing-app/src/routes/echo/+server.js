import { json } from '@sveltejs/kit';
import { getRequestEvent } from '$app/server';
import { cookieOptions, events, headers } from '$lib/shared.js';
import { turn } from '$lib/turn.js';

export async function GET({ cookies, params, request }) {
	// Reading and copying other requests' events must not tie them to this one.
	for (const other of events) void { ...other }.cookies.getAll();
	await turn();
	const { user } = getRequestEvent().locals;
	cookies.set('echo', user, cookieOptions);
	return json({ text: `echo ${user}`, params, sent: [...request.headers] }, { headers });
}
