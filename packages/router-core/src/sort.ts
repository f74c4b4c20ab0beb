import { parseRouteId, soleParam, type RouteParam, type Segment } from './route-id.js';

const END: Segment = { texts: [''], params: [] };

/** An optional segment says nothing of how specific a route is, unless it is the last. */
function rankedSegments(id: string): Segment[] {
	const { segments } = parseRouteId(id);
	return segments.filter(
		(segment, i) => i === segments.length - 1 || !soleParam(segment)?.optional
	);
}

function compareText(a: string, b: string): number {
	if (a.startsWith(b) || b.startsWith(a)) return b.length - a.length;
	return a < b ? -1 : 1;
}

/** `anchored` says that fixed text follows the parameter. */
function compareParams(a: RouteParam, b: RouteParam, anchored: [boolean, boolean]): number {
	if (a.rest && b.rest) return +anchored[1] - +anchored[0] || +!a.matcher - +!b.matcher;
	// A rest with text after it is more specific than a parameter with none.
	if (a.rest) return anchored[0] && !anchored[1] ? -1 : 1;
	if (b.rest) return anchored[1] && !anchored[0] ? 1 : -1;
	return +!a.matcher - +!b.matcher || +a.optional - +b.optional;
}

function compare(a: Segment[], b: Segment[]): number {
	for (let i = 0; i < Math.max(a.length, b.length); i += 1) {
		const [left, right] = [a[i] ?? END, b[i] ?? END];
		for (let j = 0; ; j += 1) {
			const byText = compareText(left.texts[j]!, right.texts[j]!);
			if (byText) return byText;
			const [one, other] = [left.params[j], right.params[j]];
			if (!one && !other) break;
			if (!one || !other) return one ? 1 : -1;
			const anchored = (route: Segment[]): boolean =>
				!!(route[i]!.texts[j + 1] || route[i + 1]?.texts[0]);
			const byParam = compareParams(one, other, [anchored(a), anchored(b)]);
			if (byParam) return byParam;
		}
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
