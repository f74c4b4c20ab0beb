import { gate } from '$lib/server/gates.js';

export function GET({ params }) {
	gate(params.name).open();
	return new Response('open');
}
