import type { AnyRecord, MaybePromise, TrailingSlash } from '@kitlib/http';
import type { Around, StepEvent } from '@kitlib/http/steps';
import type { Invalidated } from './invalidations.js';
import { mergeData } from './merge-data.js';
import { runLoad, type LoadResult } from './run-load.js';
import type { Load, LoadTarget } from './types.js';
import { isStale, type Uses } from './tracking/uses.js';

/** A layout or a page. A chain is the list of a page's layouts, outermost first, and then the page. */
export interface Level {
	/** Two chains have the same layout or page at an index if their ids there are identical. */
	id: unknown;
	/** The module with the universal load, if there is one. It may be a promise, so that code and data download together. */
	module?: MaybePromise<{ load?: Load } | undefined>;
	/** Whether `loadServer` has a result for this level. */
	hasServerLoad?: boolean;
}

/** The result of a server load. */
export interface ServerResult extends LoadResult {
	slash?: TrailingSlash;
}

/** A level whose loads have run. */
export interface LoadedLevel {
	id: unknown;
	server: ServerResult | null;
	/** What the universal load used, if there is one. */
	uses: Uses | null;
	/** This level's own data. */
	data: AnyRecord | null;
}

/** A chain whose loads have run, and the URL and route that they ran for. */
export interface LoadedChain {
	target: LoadTarget;
	levels: Array<LoadedLevel | null>;
}

/** The options of {@link startChain} and {@link loadChain}. */
export interface ChainOptions {
	target: LoadTarget;
	/** The last run. Its results are reused unless they are stale. */
	previous?: LoadedChain;
	/** What has been invalidated since the last run. */
	invalidated?: Pick<Invalidated, 'all' | 'has'>;
	/**
	 * Runs the server loads whose flag is set, and gives a result for each level: `undefined` for one
	 * that did not run, and a rejected promise for one that failed.
	 */
	loadServer?: (
		stale: boolean[]
	) => MaybePromise<Array<MaybePromise<ServerResult | null | undefined>>>;
	/** Calls `loadServer` even if no server load is stale. */
	guarded?: boolean;
	fetch?: typeof fetch;
	/** Runs around each universal load, to trace it for example. */
	around?: Around<StepEvent>;
	/** Whether the URL's hash counts as part of it. */
	hash?: boolean;
}

/**
 * Starts the loads of a chain that are stale, all at once, and gives a promise for each level. It
 * rejects only if `loadServer` does.
 */
export function startChain(
	levels: Array<Level | null>,
	options: ChainOptions
): Promise<Array<Promise<LoadedLevel | null>>> {
	return startChainWith(runLoad, levels, options);
}

/** Like {@link startChain}, but `runLoad` is passed in. So an app downloads that code only when it has a universal load. */
export async function startChainWith(
	runUniversalLoad: typeof runLoad,
	levels: Array<Level | null>,
	options: ChainOptions
): Promise<Array<Promise<LoadedLevel | null>>> {
	const { target, previous, invalidated, loadServer, guarded, hash } = options;
	const reusable = levels.map((level, i) => {
		const last = previous?.levels[i];
		return level && last && last.id === level.id && !invalidated?.all ? last : undefined;
	});
	const mustRerun = (uses: Uses | null | undefined, parent: boolean): boolean =>
		!!previous &&
		!!uses &&
		isStale(uses, {
			from: previous.target,
			to: target,
			parent,
			invalidated: invalidated?.has,
			hash
		});

	const serverStale: boolean[] = [];
	for (const [i, level] of levels.entries()) {
		const last = reusable[i];
		const parent = serverStale.includes(true);
		serverStale.push(!!level?.hasServerLoad && (!last || mustRerun(last.server?.uses, parent)));
	}
	const serverResults =
		guarded || serverStale.includes(true) ? await loadServer?.(serverStale) : undefined;

	const results: Array<Promise<LoadedLevel | null>> = [];
	let parentChanged = false;
	for (const [i, level] of levels.entries()) {
		const last = reusable[i];
		const kept = last && !serverStale[i] && !mustRerun(last.uses, parentChanged) ? last : null;
		if (level && !kept) parentChanged = true;
		const above = results.slice();

		const run = async (): Promise<LoadedLevel | null> => {
			const sent = await serverResults?.[i];
			if (!level || kept) return kept;
			// A prerendered data file has every level, also those that were not asked for.
			const server = (serverStale[i] ? sent : last?.server) ?? null;
			const load = (await level.module)?.load;
			const data = server?.data ?? null;
			if (!load) return { id: level.id, server, uses: null, data };
			const parent = (): Promise<AnyRecord> => mergeData(above);
			return {
				id: level.id,
				server,
				...(await runUniversalLoad(load, { ...options, data, parent }))
			};
		};
		const result = run();
		// The caller stops at the first failure, so a later one must not be an unhandled rejection.
		result.catch(() => {});
		results.push(result);
	}
	return results;
}

/** Runs the stale loads of a chain. Pass the result as `previous` next time. */
export async function loadChain(
	levels: Array<Level | null>,
	options: ChainOptions
): Promise<LoadedChain & { data: AnyRecord }> {
	const results = await startChain(levels, options);
	const data = await mergeData(results);
	return { target: options.target, levels: await Promise.all(results), data };
}
