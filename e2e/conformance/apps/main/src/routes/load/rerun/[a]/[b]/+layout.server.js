import { count } from '$lib/runs.js';

export function load({ url, untrack }) {
	url.searchParams.get('q');
	untrack(() => url.pathname);
	return { searchQ: count('searchQ') };
}
