import { assertNoConflicts } from '../ids/conflicts.js';
import { parseSegments, type IdSegment } from '../ids/segments.js';
import { sortRoutes } from '../ids/sort.js';
import { validateRouteId } from '../ids/validate.js';
import { matchRoute, splitPath } from './match-route.js';
import { SegmentTree } from './segment-tree.js';
import type { Matchers, Router } from './types.js';

/** The options of {@link createRouter}. */
export interface RouterOptions {
	/** The functions that `[name=matcher]` may name. */
	matchers?: Matchers;
	/** Set this if the routes are known to be valid and in matching order, as they are after a build. */
	sorted?: boolean;
}

function assertMatchersExist(id: string, segments: IdSegment[], matchers: Matchers): void {
	for (const { matcher } of segments.flatMap(({ params }) => params)) {
		if (matcher && !Object.hasOwn(matchers, matcher)) {
			throw new Error(`Route ${id} needs a matcher named "${matcher}".`);
		}
	}
}

/**
 * The router for servers. Its cost does not grow with the number of routes, and their order does not
 * matter. It throws for an invalid id, a missing matcher, or two routes for the same paths.
 */
export function createRouter<Route extends { id: string }>(
	routes: readonly Route[],
	{ matchers = {}, sorted = false }: RouterOptions = {}
): Router<Route> {
	if (!sorted) {
		for (const { id } of routes) validateRouteId(id);
		assertNoConflicts(routes.map(({ id }) => id));
	}
	const tree = new SegmentTree<{ route: Route; segments: IdSegment[]; rank: number }>();
	for (const [rank, route] of (sorted ? routes : sortRoutes(routes)).entries()) {
		const segments = parseSegments(route.id);
		assertMatchersExist(route.id, segments, matchers);
		tree.add(segments, { route, segments, rank });
	}

	return {
		match(pathname) {
			const path = splitPath(pathname);
			const candidates = tree.find(path.parts).sort((a, b) => a.rank - b.rank);
			for (const { route, segments } of candidates) {
				const params = matchRoute(segments, path, matchers);
				if (params) return { route, params };
			}
			return null;
		}
	};
}
