import { assertNoConflicts } from './conflicts.js';
import {
	matchSegments,
	splitPath,
	type Matchers,
	type RouteMatch,
	type Router,
	type SplitPath
} from './match.js';
import { parseRouteId, validateRouteId } from './route-id.js';
import { insert, keyOf, likeliest, newBranch, NONE } from './segment-tree.js';
import { matchSimple, simpleRoute } from './simple-route.js';
import { sortRoutes } from './sort.js';

/** The options of {@link createRouter}. */
export interface RouterOptions {
	matchers?: Matchers;
	/** The routes are known to be valid and in matching order, as after a build. */
	sorted?: boolean;
}

/** A decoded path as the tree takes it. */
const pathOf = ({ parts }: SplitPath): string =>
	`/${parts.map((part) => `${keyOf(part)}/`).join('')}`;

const SKETCHES = 2048;

/** A number made of a path's length and its last character. */
const sketchOf = (path: string): number =>
	(path.length * 32 + (path.charCodeAt(path.length - 1) & 31)) & (SKETCHES - 1);

/**
 * A router whose cost does not grow with the number of routes. The order of `routes` does not
 * matter. An invalid id, a missing matcher and two routes for the same paths are errors.
 */
export function createRouter<Route extends { id: string }>(
	routes: readonly Route[],
	{ matchers = {}, sorted = false }: RouterOptions = {}
): Router<Route> {
	if (!sorted) {
		for (const { id } of routes) validateRouteId(id);
		assertNoConflicts(routes.map(({ id }) => id));
	}
	const ranked = sorted ? routes : sortRoutes(routes);
	const parsed = ranked.map(({ id }) => parseRouteId(id));
	const simple = parsed.map(({ segments }) => simpleRoute(segments));
	const root = newBranch();
	for (const [rank, { segments, params }] of parsed.entries()) {
		for (const { matcher } of params) {
			if (!matcher || Object.hasOwn(matchers, matcher)) continue;
			throw new Error(`Route ${ranked[rank]!.id} needs a matcher named "${matcher}".`);
		}
		insert(root, segments, rank);
	}

	const fixed = new Map<string, Route>();
	/** Hashing a path takes time, so it is looked up only if a fixed one has its sketch. */
	const sketches = new Uint8Array(SKETCHES);
	for (const [rank, route] of simple.entries()) {
		const path = route && !route.next && (route.before || '/');
		if (!path || path.includes('%') || likeliest(root, path) !== rank) continue;
		fixed.set(path, ranked[rank]!);
		sketches[sketchOf(path)] = 1;
	}

	/** `split` is there if the path is encoded. */
	function attempt(rank: number, pathname: string, split?: SplitPath): RouteMatch<Route> | null {
		const own = split ? undefined : simple[rank];
		const params = own
			? matchSimple(own, pathname, matchers)
			: matchSegments(parsed[rank]!.segments, split ?? splitPath(pathname), matchers);
		return params && { route: ranked[rank]!, params };
	}

	return {
		match(pathname) {
			const route = sketches[sketchOf(pathname)] && fixed.get(pathname);
			if (route) return { route, params: {} };
			const split = pathname.includes('%') ? splitPath(pathname) : undefined;
			const path = split ? pathOf(split) : pathname;
			const first = likeliest(root, path);
			if (first === NONE) return null;
			let found = attempt(first, pathname, split);
			if (found) return found;
			const all: number[] = [];
			likeliest(root, path, all);
			for (const rank of new Set(all.sort((a, b) => a - b)))
				if (rank !== first && (found = attempt(rank, pathname, split))) break;
			return found;
		}
	};
}
