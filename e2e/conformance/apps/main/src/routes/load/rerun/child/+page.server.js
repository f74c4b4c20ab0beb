import { count } from '$lib/runs.js';

export async function load({ parent }) {
	await parent();
	return { child: count('child') };
}
