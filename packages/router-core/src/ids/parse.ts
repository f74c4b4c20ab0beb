import { parseSegments, type RouteParam } from './segments.js';

/** One segment of a path: `texts[0]`, then `params[0]`, then `texts[1]`, and so on. */
export interface Segment {
	/** Always one more than `params`. Escapes are already resolved. */
	texts: string[];
	params: RouteParam[];
}

/** A parsed route id. */
export interface ParsedRoute {
	/** The segments that a path must have. Groups are left out. */
	segments: Segment[];
	params: RouteParam[];
}

/** Parses a route id. It does not check that the id is valid: `validateRouteId` does that. */
export function parseRouteId(id: string): ParsedRoute {
	const segments = parseSegments(id).map(({ prefix, params }) => ({
		texts: [prefix, ...params.map(({ suffix }) => suffix)],
		params: params.map(({ suffix, ...param }) => param)
	}));
	return { segments, params: segments.flatMap((segment) => segment.params) };
}

/** The parameter that is the whole of a segment, if there is one. */
export function soleParam({ texts, params }: Segment): RouteParam | undefined {
	return params.length === 1 && !texts[0] && !texts[1] ? params[0] : undefined;
}
