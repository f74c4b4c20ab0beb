import { parseSegments, type IdSegment } from '../ids/segments.js';
import { matchRoute, splitPath } from './match-route.js';
import type { Matchers, Router } from './types.js';

/**
 * The router for browsers, where a small download matters more than speed. It tries the routes in the
 * order given and does not check them, so they must come from `sortRoutes` or `buildRouteTree`.
 */
export function createLinearRouter<Route extends { id: string }>(
	routes: readonly Route[],
	{ matchers = {} }: { matchers?: Matchers } = {}
): Router<Route> {
	// A route is parsed when it is first tried, so a long list does not slow the page's start.
	const parsed: IdSegment[][] = [];
	return {
		match(pathname) {
			const path = splitPath(pathname);
			for (const [i, route] of routes.entries()) {
				parsed[i] ??= parseSegments(route.id);
				const params = matchRoute(parsed[i], path, matchers);
				if (params) return { route, params };
			}
			return null;
		}
	};
}
