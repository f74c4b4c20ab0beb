import { gate } from '$lib/server/gates.js';

export function load({ url }) {
	gate(url.search).open();
	return { page: true };
}
