import { isActionFailure, isResponse, type AnyRecord, type Tracing } from '@kitlib/http';
import { NO_TRACING, type Around, type StepEvent } from '@kitlib/http/steps';
import { track, type TrackOptions } from './tracking/track.js';
import type { Load, LoadEvent, LoadTarget } from './types.js';
import { createUses, type Uses } from './tracking/uses.js';

/** What a load returned, and what it read to do so. */
export interface LoadResult {
	data: AnyRecord | null;
	uses: Uses;
}

/** What {@link runLoad} gives a load. */
export interface RunLoadOptions extends TrackOptions {
	target: LoadTarget;
	/** The data of the same level's server load. */
	data?: AnyRecord | null;
	parent?: () => Promise<AnyRecord>;
	/** It gets an absolute URL, or a `Request`. */
	fetch?: typeof fetch;
	setHeaders?: (headers: Record<string, string>) => void;
	tracing?: Tracing;
	/** Runs around the load, to trace it for example. */
	around?: Around<StepEvent>;
	/** The load's file, for `around`. */
	file?: string;
}

/** Describes a return value that cannot be a load's data. It returns nothing for one that can. */
function describeWrongData(data: unknown): string | undefined {
	if (typeof data !== 'object') return `a ${typeof data}`;
	if (Array.isArray(data)) return 'an array';
	if (isResponse(data)) return 'a Response';
	return undefined;
}

/** Checks what a load returned. It throws for a value that is not an object, or whose content a merge would lose. */
export function checkData(data: unknown, routeId: string | null): AnyRecord | null {
	if (data == null) return null;
	const returned = `A load of ${routeId ?? 'the error page'} returned`;
	if (isActionFailure(data)) {
		throw new Error(`${returned} fail(), which is for actions. Use error(status, message).`);
	}
	const wrong = describeWrongData(data);
	if (wrong) throw new Error(`${returned} ${wrong}. Return a plain object.`);
	return data;
}

/** Runs one universal load and records what it uses. */
export async function runLoad(load: Load, options: RunLoadOptions): Promise<LoadResult> {
	const { target, data = null, parent = async () => ({}), setHeaders = () => {} } = options;
	const uses = createUses();
	const tracked = track(target, parent, uses, options);
	const { tracing = NO_TRACING, around, file } = options;
	const event: LoadEvent = {
		...tracked,
		data,
		setHeaders,
		tracing,
		async fetch(input, init) {
			const { href } = new URL(input instanceof Request ? input.url : input, target.url);
			tracked.depends(href);
			// If `url.searchParams` is the body, the browser reads it without its methods. This call records the use.
			if (init?.body instanceof URLSearchParams) init.body.toString();
			return (options.fetch ?? fetch)(input instanceof Request ? input : href, init);
		}
	};
	const run = (): ReturnType<Load> => load(event);
	const result = await (around
		? around(target, run, { kind: 'load', universal: true, file })
		: run());
	return { data: checkData(result, target.route.id), uses };
}
