import { copyEvent, type AnyRecord, type RequestEvent } from '@kitlib/http';
import { runStep } from '@kitlib/http/steps';
import { mergeData } from '../merge-data.js';
import { checkData, type LoadResult } from '../run-load.js';
import { track, type TrackOptions } from '../tracking/track.js';
import type { ServerLoad } from '../types.js';
import { createUses } from '../tracking/uses.js';

/** Runs one server load and records what it uses. The URLs that it fetches are not recorded, because the browser must not learn them. */
export async function runServerLoad(
	load: ServerLoad,
	event: RequestEvent,
	parent: () => Promise<AnyRecord>,
	options: TrackOptions & { file?: string } = {}
): Promise<LoadResult> {
	const uses = createUses();
	const trackedEvent = Object.assign(
		copyEvent(event),
		track(event, parent, uses, { prerendering: options.prerendering, forbidHash: true })
	);
	// `runStep` gets the untracked event, so that what tracing reads does not become a dependency of the load.
	const data = await runStep(event, { kind: 'load', file: options.file }, () => load(trackedEvent));
	return { data: checkData(data, event.route.id), uses };
}

/** The options of {@link serverLoads}. */
export interface ServerLoadsOptions extends TrackOptions {
	/** Gives the file of the load at an index, for traces. */
	fileOf?: (index: number) => string | undefined;
	/** Runs each load in place of {@link runServerLoad}, for example to put a cache around it. */
	run?: (index: number, load: ServerLoad, parent: () => Promise<AnyRecord>) => Promise<LoadResult>;
}

/**
 * Makes a function that gives the result of the load at an index. A load runs at most once, when it
 * is first asked for, by the caller or by a `parent()` beneath it.
 */
export function serverLoads(
	event: RequestEvent,
	loads: ReadonlyArray<ServerLoad | undefined>,
	{ prerendering, fileOf, run }: ServerLoadsOptions = {}
): (index: number) => Promise<LoadResult | null> {
	const started: Array<Promise<LoadResult | null>> = [];

	function start(index: number): Promise<LoadResult | null> {
		const load = loads[index];
		if (!load) return Promise.resolve(null);
		const parent = (): Promise<AnyRecord> => mergeData(loads.slice(0, index).map((_, i) => get(i)));
		const result = run
			? run(index, load, parent)
			: runServerLoad(load, event, parent, { prerendering, file: fileOf?.(index) });
		result.catch(() => {});
		return result;
	}

	function get(index: number): Promise<LoadResult | null> {
		started[index] ??= start(index);
		return started[index];
	}

	return get;
}
