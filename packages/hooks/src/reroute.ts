import type { Reroute } from './types.js';

/** Runs the `reroute` hook, and returns the path to find a route for. The hook gets a copy, so it cannot change the URL. */
export async function applyReroute(
	reroute: Reroute | undefined,
	url: URL,
	fetcher: typeof fetch = fetch
): Promise<string> {
	const path = await reroute?.({ url: new URL(url), fetch: fetcher });
	if (path == null) return url.pathname;
	if (typeof path !== 'string') {
		throw new TypeError('reroute must return a path, such as url.pathname, or nothing.');
	}
	return path.startsWith('/') ? path : `/${path}`;
}
