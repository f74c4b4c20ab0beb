import { count } from '$lib/runs.js';

export async function load({ fetch, depends }) {
	depends('app:page');
	await fetch('/endpoints/echo?dependency');
	return { page: count('page') };
}
