import { count } from '$lib/runs.js';
import { at } from '$lib/paths.js';

export async function load({ fetch, depends }) {
	depends('app:page');
	await fetch(at('/endpoints/echo?dependency'));
	return { page: count('page') };
}
