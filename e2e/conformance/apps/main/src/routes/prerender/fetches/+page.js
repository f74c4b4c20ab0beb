import { at } from '$lib/paths.js';

export const load = async ({ fetch }) => ({
	item: await (await fetch(at('/prerender/item.json'))).json()
});
