import { at } from '$lib/paths.js';

export async function load({ fetch }) {
	return { hidden: (await fetch(at('/endpoints/echo'))).headers.get('x-hidden') };
}
