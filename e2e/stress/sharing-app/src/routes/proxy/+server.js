import { headers, request } from '$lib/shared.js';

export function GET({ fetch, url }) {
	if (url.searchParams.has('request')) return fetch(new Request(new URL('/echo', url), request));
	return fetch('/echo', { headers });
}
