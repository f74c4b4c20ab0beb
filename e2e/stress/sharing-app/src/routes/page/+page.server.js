import { error } from '@sveltejs/kit';
import { errorBody, failure, promise } from '$lib/shared.js';
import { turn } from '$lib/turn.js';

const broken = new Error('the same for all');

export async function load({ locals, params, parent, url }) {
	Object.assign(await parent(), { user: locals.user });
	await turn();
	if (url.searchParams.has('refused')) error(403, errorBody);
	if (url.searchParams.has('broken')) throw broken;
	const own = turn().then(() => `later for ${locals.user}`);
	return { user: locals.user, params, promise, own };
}

export const actions = { fail: () => failure };
