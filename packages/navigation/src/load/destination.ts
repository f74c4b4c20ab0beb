// Chooses where a navigation's page comes from. Nothing in this folder changes what the user sees.
import { createUses, type Hydration, type Invalidated } from '@kitlib/load';
import type { RouterCore } from '../core.js';
import type { NavigationIntent } from '../state/intent.js';
import type { Match } from '../types.js';
import { loadRootError } from './error-page.js';
import { assemblePage, nodesOf, startLoads } from './levels.js';
import { loadPage, loadStale } from './page.js';
import type { PageResult } from './result.js';

const MAX_REDIRECTS = 20;

/** Loads the page that the server rendered. If its code or a universal load fails, it gives an error page. */
async function loadHydrated(
	router: RouterCore,
	url: URL,
	hydration: Hydration
): Promise<PageResult> {
	const { nodes, data, params, route, status = 200, error = null } = hydration;
	const target = { url, params, route: { id: route } };
	try {
		const serverResults = data.map((wire) => wire && { ...wire, uses: createUses(wire.uses) });
		const running = await startLoads(router, nodes, { target }, serverResults);
		const page = await assemblePage(router, target, await Promise.all(running));
		return { ...page, url, status, error, hydration };
	} catch (thrown) {
		return loadRootError(router, target, thrown, { first: true });
	}
}

/** Uses the preloaded page if it is for this URL, and otherwise runs the stale loads. */
async function loadOrUsePreload(
	router: RouterCore,
	url: URL,
	match: Match | null,
	invalidated: Invalidated
): Promise<PageResult> {
	const preload = router.preloads.get(router.addressing.pageKey(url));
	router.preloads.clear();
	if (!preload) return loadStale(router, url, match, invalidated);

	const result = await preload.result;
	if (!match?.page.guarded) {
		return result.type === 'page' ? { ...result, preview: preload.preview } : result;
	}
	// The guard is asked again, because its answer may have changed. The preloaded data is still used.
	return result.type === 'page' && !result.error
		? loadPage(router, url, match, { previous: result })
		: loadStale(router, url, match, invalidated);
}

/** Loads what a navigation leads to: a page, an error page, a redirect, or a full page load. */
export async function loadDestination(
	router: RouterCore,
	{ url, hydration, redirects = 0 }: NavigationIntent,
	match: Match | null,
	invalidated: Invalidated
): Promise<PageResult> {
	if (hydration) return loadHydrated(router, url, hydration);
	const first = !router.page;
	if (redirects > MAX_REDIRECTS) {
		const target = { url, params: {}, route: { id: null } };
		return loadRootError(router, target, new Error('Redirect loop'), { first });
	}
	if (!match && redirects > 0) return { type: 'native' };

	const codeFailedBefore = match && nodesOf(match).some((index) => router.code.failed.has(index));
	const result = await loadOrUsePreload(router, url, match, invalidated);
	if (result.type !== 'page') return result;
	if (result.error && !first) {
		// A browser does not retry a failed import, so only a new document can get that code.
		if (codeFailedBefore && router.window.navigator.onLine) return { type: 'native' };
		if (await router.options.isOutdated?.()) return { type: 'native' };
	}
	// The page may have been preloaded for a link with another hash.
	const withHash = new URL(result.url);
	withHash.hash = url.hash;
	return { ...result, url: withHash };
}
