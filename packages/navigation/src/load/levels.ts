// Runs the loads of a page's levels: its layouts, outermost first, and then the page itself.
import type { TrailingSlash } from '@kitlib/http';
import { normalizePath } from '@kitlib/http/paths';
import {
	startChainWith,
	type ChainOptions,
	type LoadedLevel,
	type LoadTarget,
	type runLoad,
	type ServerResult
} from '@kitlib/load';
import { dataUrl, type readServerData } from '@kitlib/load/client';
import type { RouterCore } from '../core.js';
import type { Match } from '../types.js';
import type { LoadedPage } from './result.js';

/** Thrown when the data has arrived, but the code that reads it has not. */
export const READER_FAILED = /* @__PURE__ */ new Error('Failed to load code');

/** The node of each level of a route. It is `null` for a folder that has no layout. */
export function nodesOf({ page }: Match): Array<number | null> {
	return [...page.layouts, page.leaf];
}

/** Asks for `__data.json`. `stale` says which levels' server loads must run. */
async function fetchServerData(
	{ window, loaders, options }: RouterCore,
	url: URL,
	stale: boolean[]
): ReturnType<typeof readServerData> {
	const [response, reader] = await Promise.all([
		window.fetch(dataUrl(url, stale).href),
		loaders.reader().catch(() => {})
	]);
	if (!reader) throw READER_FAILED;
	return reader.readServerData(response, options.transport);
}

/**
 * Fetches the code of these nodes and starts their stale loads. It gives a promise for each level.
 * With `serverResults`, which came with the document, it does not ask the server.
 */
export function startLoads(
	router: RouterCore,
	nodes: Array<number | null>,
	chain: Pick<ChainOptions, 'target' | 'previous' | 'invalidated' | 'guarded'>,
	serverResults?: Array<ServerResult | null>
): Promise<Array<Promise<LoadedLevel | null>>> {
	const { options, loaders } = router;
	const levels = nodes.map((id, i) => {
		if (id === null) return null;
		const module = router.code.load(id).then(({ universal }) => universal);
		// Nobody waits for the code of a level that is below one that fails.
		module.catch(() => {});
		const hasServerLoad = serverResults ? !!serverResults[i] : options.hasServerLoad?.(id);
		return { id, module, hasServerLoad };
	});
	// `loaders.runLoad` is read late, because it may arrive together with the node that needs it.
	const runUniversalLoad: typeof runLoad = (load, given) => {
		if (!loaders.runLoad) throw new Error('loaders.runLoad is missing.');
		return loaders.runLoad(load, given);
	};
	return startChainWith(runUniversalLoad, levels, {
		...chain,
		loadServer: (stale) => serverResults ?? fetchServerData(router, chain.target.url, stale),
		fetch: router.loadFetch.fetch,
		hash: options.hash
	});
}

/** Makes a page from loaded levels. It adds their modules, and applies their `trailingSlash` to the URL. */
export async function assemblePage(
	router: RouterCore,
	target: LoadTarget,
	levels: LoadedPage['levels']
): Promise<LoadedPage> {
	const { node, base, hash } = router.options;
	const modules = await Promise.all(
		levels.map((level) => (level ? node(level.id as number) : undefined))
	);
	let slash: TrailingSlash = 'never';
	for (const [i, level] of levels.entries()) {
		slash = modules[i]?.universal?.trailingSlash ?? level?.server?.slash ?? slash;
	}
	const url = new URL(target.url);
	const atRoot = base && url.pathname.replace(/\/$/, '') === base;
	if (!hash) url.pathname = normalizePath(url.pathname, atRoot ? 'always' : slash);
	return {
		type: 'page',
		target: { ...target, url: new URL(url) },
		levels,
		modules,
		url,
		status: 200,
		error: null
	};
}
