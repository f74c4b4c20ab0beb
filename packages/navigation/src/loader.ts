// Turns URLs into pages. Nothing here changes what a user can see.
import { describeError } from '@kitlib/hooks';
import { isRedirect, normalizePath, StatusError, statusOf, type TrailingSlash } from '@kitlib/http';
import {
	createUses,
	startChainWith,
	type runLoad,
	type ChainOptions,
	type Hydration,
	type Invalidated,
	type LoadedChain,
	type LoadedLevel,
	type LoadTarget
} from '@kitlib/load';
import { dataUrl, type createReplay, type readServerData } from '@kitlib/load/client';
import type { State } from './state.js';
import type { Match, NodeModule } from './types.js';
import type { Shown } from './view.js';

/** A page that is ready to be drawn. */
export interface LoadedPage extends LoadedChain {
	type: 'page';
	/** For each level. */
	modules: Array<NodeModule | undefined>;
	/** The target's URL, with the final slash that the route asks for. */
	url: URL;
	status: number;
	error: App.Error | null;
	/** How it was shown to `preview`. */
	previewed?: Shown;
}

/** What loading a URL led to. `'native'` means that only the server can show it. */
export type Outcome = LoadedPage | { type: 'redirect'; location: string } | { type: 'native' };

/** What one run of the loads starts from. */
export interface LoadContext {
	previous?: LoadedChain;
	invalidated?: Invalidated;
	/** The document has just been loaded, so loading it again would lead nowhere. */
	first?: boolean;
}

/** The code that only some pages need. */
export interface Loaders {
	/** These two must be set by the time that a node with a universal load has loaded. */
	runLoad?: typeof runLoad;
	createReplay?: typeof createReplay;
	/** Without it, the `preview` option is never called. */
	previewPage?: (state: State, page: LoadedPage) => void;
	/** Is called as a request for server data starts, so that its code may arrive meanwhile. */
	reader(): Promise<{ readServerData: typeof readServerData }>;
}

/** The data came, but not the code that reads it. A browser does not try a failed import again. */
const NO_READER = /* @__PURE__ */ new Error('Failed to load code');

type Indexes = Array<number | null>;

/** Loads a route's page, or else the nearest error page. */
export async function loadPage(
	state: State,
	url: URL,
	match: Match | null,
	context: LoadContext
): Promise<Outcome> {
	const target = { url, params: match?.params ?? {}, route: { id: match?.id ?? null } };
	if (!match) {
		const missing = new StatusError(404, 'Not Found', `Not found: ${url.pathname}`);
		// Under hash routing the server has nothing else to offer.
		const final = context.first || state.options.hash;
		return final ? loadRootError(state, target, missing, context) : { type: 'native' };
	}
	const { layouts, errors, leaf, guarded } = match.page;
	const levels: LoadedPage['levels'] = [];
	let started = false;
	try {
		const running = await startLoads(state, [...layouts, leaf], target, { ...context, guarded });
		started = true;
		for (const level of running) levels.push(await level);
		return await finish(state, target, levels);
	} catch (thrown) {
		if (thrown === NO_READER && !context.first) return { type: 'native' };
		if (!started || levels.length === 0)
			return loadRootError(state, target, thrown, context, started);
		return loadErrorPage(state, target, levels, errors, thrown, context);
	}
}

/** Loads the page that the server rendered, from the data that it sent. */
export async function loadHydrated(
	state: State,
	target: LoadTarget,
	hydration: Hydration
): Promise<Outcome> {
	const results = hydration.data.map((wire) => wire && { ...wire, uses: createUses(wire.uses) });
	const running = await startLoads(
		state,
		hydration.nodes,
		target,
		{},
		() => results,
		(i) => !!results[i]
	);
	const page = await finish(state, target, await Promise.all(running));
	return {
		...page,
		url: target.url,
		status: hydration.status ?? 200,
		error: hydration.error ?? null
	};
}

/** Loads the root error page, inside the root layout unless that is what failed. */
export async function loadRootError(
	state: State,
	target: LoadTarget,
	thrown: unknown,
	context: LoadContext,
	rootFailed = false
): Promise<Outcome> {
	let levels: LoadedPage['levels'] = [];
	if (!rootFailed && !isRedirect(thrown)) {
		try {
			// Anew, as what refused this page's data may refuse the root's too, and then the server answers.
			levels = await Promise.all(await startLoads(state, [0], target, {}));
		} catch (second) {
			if (isRedirect(second)) return { type: 'redirect', location: second.location };
		}
	}
	if (levels.length === 0 && !context.first && !isRedirect(thrown)) return { type: 'native' };
	return loadErrorPage(state, target, levels.length > 0 ? levels : [null], [1], thrown, context);
}

/** Loads the nearest error page, inside the levels `above`. */
export async function loadErrorPage(
	state: State,
	target: LoadTarget,
	above: LoadedPage['levels'],
	errors: Indexes,
	thrown: unknown,
	context: LoadContext
): Promise<Outcome> {
	if (isRedirect(thrown)) return { type: 'redirect', location: thrown.location };
	const error = await describeError(thrown, target, state.options.handleError);
	for (let at = above.length - 1; at >= 0; at -= 1) {
		if (errors[at] == null) continue;
		try {
			const level: LoadedLevel = { id: errors[at], server: null, uses: null, data: null };
			const page = await finish(state, target, [...above.slice(0, at + 1), level]);
			return { ...page, url: target.url, status: statusOf(thrown), error };
		} catch (failure) {
			// This error page's code did not arrive. The one above it may be here already.
			if (at === 0 && context.first) throw failure;
		}
	}
	return { type: 'native' };
}

function startLoads(
	state: State,
	indexes: Indexes,
	target: LoadTarget,
	context: Pick<ChainOptions, 'previous' | 'invalidated' | 'guarded'>,
	loadServer?: ChainOptions['loadServer'],
	hasServerLoad = (i: number): boolean => !!state.options.hasServerLoad?.(indexes[i]!)
): Promise<Array<Promise<LoadedLevel | null>>> {
	const { transport, hash } = state.options;
	const levels = indexes.map((id, i) => {
		if (id === null) return null;
		const module = (async () => (await state.node(id)).universal)();
		module.catch(() => {});
		return { id, module, hasServerLoad: hasServerLoad(i) };
	});
	loadServer ??= async (stale) => {
		const [response, reader] = await Promise.all([
			state.window.fetch(dataUrl(target.url, stale).href),
			state.loaders.reader().catch(() => {})
		]);
		if (!reader) throw NO_READER;
		return reader.readServerData(response, transport);
	};
	return startChainWith((load, given) => state.loaders.runLoad!(load, given), levels, {
		...context,
		target,
		loadServer,
		fetch: state.fetch,
		hash
	});
}

async function finish(
	state: State,
	target: LoadTarget,
	levels: LoadedPage['levels']
): Promise<LoadedPage> {
	const { node, base, hash } = state.options;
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

/** Loads a URL, and takes from the page on the screen what is not stale. */
export function loadNext(
	state: State,
	url: URL,
	match: Match | null,
	invalidated: Invalidated | undefined
): Promise<Outcome> {
	const context = { previous: state.shown?.loaded, invalidated, first: !state.shown };
	state.loads += 1;
	return loadPage(state, url, match, context).finally(() => (state.loads -= 1));
}
