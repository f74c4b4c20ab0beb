import { StatusError } from '@kitlib/http';
import type { Invalidated, LoadedChain } from '@kitlib/load';
import type { RouterCore } from '../core.js';
import type { Match } from '../types.js';
import { loadErrorPage, loadRootError } from './error-page.js';
import { assemblePage, nodesOf, READER_FAILED, startLoads } from './levels.js';
import type { LoadedPage, PageResult } from './result.js';

interface LoadPageOptions {
	/** An earlier page. Its data is reused for the loads that are not stale. */
	previous?: LoadedChain;
	invalidated?: Invalidated;
	/** Whether this is the document's first page. A full page load would then only fail again. */
	first?: boolean;
}

/** Loads a route's page. If that fails, it loads the nearest error page. */
export async function loadPage(
	router: RouterCore,
	url: URL,
	match: Match | null,
	{ previous, invalidated, first }: LoadPageOptions
): Promise<PageResult> {
	const target = { url, params: match?.params ?? {}, route: { id: match?.id ?? null } };
	if (!match) {
		// The server may know this URL. Under hash routing it cannot, because it never sees the hash.
		if (!first && !router.options.hash) return { type: 'native' };
		const missing = new StatusError(404, 'Not Found', `Not found: ${url.pathname}`);
		return loadRootError(router, target, missing, { first });
	}
	const { errors, guarded } = match.page;
	const levels: LoadedPage['levels'] = [];
	let started = false;
	try {
		const chain = { target, previous, invalidated, guarded };
		const running = await startLoads(router, nodesOf(match), chain);
		started = true;
		for (const level of running) levels.push(await level);
		return await assemblePage(router, target, levels);
	} catch (thrown) {
		if (thrown === READER_FAILED && !first) return { type: 'native' };
		if (levels.length > 0) return loadErrorPage(router, target, thrown, { levels, errors, first });
		// Either the root layout's load failed, or the request for server data did and no load started.
		return loadRootError(router, target, thrown, { first, rootFailed: started });
	}
}

/** Loads a URL. It runs only the stale loads, and takes the other data from the page on the screen. */
export function loadStale(
	router: RouterCore,
	url: URL,
	match: Match | null,
	invalidated: Invalidated
): Promise<PageResult> {
	const previous = router.currentPage.rendered?.loaded;
	return router.runningLoads.track(
		loadPage(router, url, match, { previous, invalidated, first: !previous })
	);
}
