import { gate } from '$lib/server/gates.js';

export async function load({ params }) {
	await gate(params.gate).opened;
	return { slow: params.gate };
}
