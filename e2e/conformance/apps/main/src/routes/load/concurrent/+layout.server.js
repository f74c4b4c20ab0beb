import { gate } from '$lib/server/gates.js';

export async function load({ url }) {
	await gate(url.search).opened;
	return { layout: true };
}
