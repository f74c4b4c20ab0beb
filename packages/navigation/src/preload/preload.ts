import type { RouterCore } from '../core.js';
import { nodesOf } from '../load/levels.js';
import { loadStale } from '../load/page.js';
import type { PageResult } from '../load/result.js';
import { dropCredentials } from '../url/credentials.js';

/** Loads a page and keeps it for the next navigation, unless it fails. It does nothing for a URL with no route. */
export async function preloadPage(router: RouterCore, url: URL): Promise<PageResult | undefined> {
	const { preloads } = router;
	const match = await router.match(url);
	if (!match) return;
	dropCredentials(url);
	const key = router.addressing.pageKey(url);
	let loading = preloads.get(key)?.result;
	if (!loading) {
		loading = loadStale(router, url, match, router.invalidations.current());
		preloads.set(key, loading);
	}
	const result = await loading;
	// By now a navigation may have used this preload, or another preload may have replaced it.
	if (result.type === 'redirect' || preloads.newest?.result !== loading) return result;
	if (result.type === 'native' || result.error) preloads.clear();
	else router.loaders.previewPage?.(router, result);
	return result;
}

/** Loads the code of a page and of its layouts. */
export async function preloadNodes(router: RouterCore, url: URL): Promise<void> {
	const match = await router.match(url);
	if (!match) return;
	await Promise.all(nodesOf(match).map((index) => index !== null && router.code.load(index)));
}
