import { parseSegments, wholeSegmentParam, type IdSegment, type SegmentParam } from './segments.js';

/** Stands in for the segments that the shorter of two routes does not have. */
const EMPTY: IdSegment = { prefix: '', params: [] };

/** The segments that decide a route's rank. An optional segment counts only if it is the last. */
function rankedSegments(id: string): IdSegment[] {
	return parseSegments(id).filter(
		(segment, i, all) => i === all.length - 1 || !wholeSegmentParam(segment)?.optional
	);
}

/** Text comes before any shorter text that it starts with. Other text is in code unit order. */
function compareText(a: string, b: string): number {
	if (a.startsWith(b) || b.startsWith(a)) return b.length - a.length;
	return a < b ? -1 : 1;
}

/** A parameter, and whether fixed text follows it, in its own segment or at the start of the next. */
type RankedParam = SegmentParam & { beforeText: boolean };

function rankedParams(segments: IdSegment[], index: number): RankedParam[] {
	const { params } = segments[index] ?? EMPTY;
	const next = segments[index + 1] ?? EMPTY;
	return params.map((param) => ({ ...param, beforeText: !!(param.suffix || next.prefix) }));
}

/** Puts the side for which something is true before the side for which it is false. */
function trueFirst(a: boolean, b: boolean): number {
	return Number(b) - Number(a);
}

function compareParams(a: RankedParam, b: RankedParam): number {
	const byMatcher = trueFirst(!!a.matcher, !!b.matcher);
	if (a.rest && b.rest) return trueFirst(a.beforeText, b.beforeText) || byMatcher;
	// A rest parameter with text after it is more specific than a parameter with none.
	if (a.rest) return a.beforeText && !b.beforeText ? -1 : 1;
	if (b.rest) return b.beforeText && !a.beforeText ? 1 : -1;
	return byMatcher || trueFirst(!a.optional, !b.optional);
}

function compareParamLists(a: RankedParam[], b: RankedParam[]): number {
	for (const [i, one] of a.entries()) {
		const other = b[i];
		if (!other) break;
		const order = compareParams(one, other) || compareText(one.suffix, other.suffix);
		if (order) return order;
	}
	return a.length - b.length;
}

function compare(a: IdSegment[], b: IdSegment[]): number {
	for (let i = 0; i < Math.max(a.length, b.length); i += 1) {
		const order =
			compareText((a[i] ?? EMPTY).prefix, (b[i] ?? EMPTY).prefix) ||
			compareParamLists(rankedParams(a, i), rankedParams(b, i));
		if (order) return order;
	}
	return 0;
}

/**
 * The routes in the order in which they are tried: fixed text before parameters, those with a
 * matcher before those without, and optional and rest parameters last.
 */
export function sortRoutes<Route extends { id: string }>(routes: readonly Route[]): Route[] {
	return routes
		.map((route) => ({ route, segments: rankedSegments(route.id) }))
		.sort((a, b) => (a.route.id < b.route.id ? 1 : -1))
		.sort((a, b) => compare(a.segments, b.segments))
		.map(({ route }) => route);
}
