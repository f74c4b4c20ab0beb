import { matchSegments, splitPath, type Matchers, type Router } from './match.js';
import { parseRouteId, type Segment } from './route-id.js';

/**
 * A router that tries the routes in the order given, and checks none of them. It is for browsers,
 * where little code counts for more than speed and a build has already sorted the routes.
 */
export function createLinearRouter<Route extends { id: string }>(
	routes: readonly Route[],
	{ matchers = {} }: { matchers?: Matchers } = {}
): Router<Route> {
	const parsed: Segment[][] = [];
	return {
		match(pathname) {
			const path = splitPath(pathname);
			for (const [i, route] of routes.entries()) {
				const params = matchSegments(
					(parsed[i] ??= parseRouteId(route.id).segments),
					path,
					matchers
				);
				if (params) return { route, params };
			}
			return null;
		}
	};
}
