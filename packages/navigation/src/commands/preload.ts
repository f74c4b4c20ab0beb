import type { RouterCore } from '../core.js';
import { preloadNodes, preloadPage } from '../preload/preload.js';
import type { Preloaded } from '../types.js';
import { resolveUrl } from '../url/resolve-url.js';

/** Loads a page's code and data ahead of time, and says what it found. */
export async function preloadData(router: RouterCore, to: string | URL): Promise<Preloaded> {
	const url = resolveUrl(router.window, to);
	const result = await preloadPage(router, url);
	if (!result) throw new Error(`preloadData() found no page of this app at ${url}.`);
	if (result.type === 'redirect') return result;
	if (result.type === 'native') return { type: 'loaded', status: 500, data: {} };
	const data = Object.assign({}, ...result.levels.map((level) => level?.data));
	return { type: 'loaded', status: result.status, data };
}

/** Loads a page's code ahead of time. */
export async function preloadCode(router: RouterCore, to: string | URL): Promise<void> {
	return preloadNodes(router, resolveUrl(router.window, to));
}
