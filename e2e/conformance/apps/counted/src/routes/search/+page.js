import { at } from '$lib/paths.js';
import { ran } from '$lib/runs.js';

export async function load({ url, fetch, data }) {
	ran('results');
	const response = await fetch(at(`/api?q=${url.searchParams.get('q')}`));
	return { ...data, found: await response.json() };
}
