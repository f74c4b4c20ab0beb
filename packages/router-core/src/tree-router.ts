import { assertNoConflicts } from './conflicts.js';
import { matchSegments, splitPath, type Matchers, type Router } from './match.js';
import { parseRouteId, soleParam, validateRouteId, type Segment } from './route-id.js';
import { sortRoutes } from './sort.js';

/** The options of {@link createRouter}. */
export interface RouterOptions {
	matchers?: Matchers;
	/** The routes are known to be valid and in matching order, as after a build. */
	sorted?: boolean;
}

/** The tree only narrows the routes down, by rank. `matchSegments` has the last word on each. */
interface Branch {
	byText: Map<string, Branch>;
	any?: Branch;
	/** The routes that may end here. */
	ending: number[];
	/** The routes that may take any number of further segments. */
	open: number[];
}

/** Each optional segment doubles a route's places in the tree. Past this many, it counts as open. */
const MAX_FORKS = 4;

const newBranch = (): Branch => ({ byText: new Map(), ending: [], open: [] });

function insert(branch: Branch, segments: Segment[], rank: number, forks: number): void {
	const [segment, ...later] = segments;
	if (!segment) return void branch.ending.push(rank);
	const optional = soleParam(segment)?.optional;
	if (segment.params.some((param) => param.rest) || (optional && forks === MAX_FORKS)) {
		branch.open.push(rank);
	} else if (segment.params.length > 0) {
		if (optional) insert(branch, later, rank, forks + 1);
		insert((branch.any ??= newBranch()), later, rank, optional ? forks + 1 : forks);
	} else {
		const text = segment.texts[0]!;
		if (!branch.byText.has(text)) branch.byText.set(text, newBranch());
		insert(branch.byText.get(text)!, later, rank, forks);
	}
}

function collect(branch: Branch | undefined, parts: string[], at: number, ranks: number[]): void {
	if (!branch) return;
	for (const rank of branch.open) ranks.push(rank);
	if (at === parts.length) {
		for (const rank of branch.ending) ranks.push(rank);
		return;
	}
	collect(branch.byText.get(parts[at]!), parts, at + 1, ranks);
	collect(branch.any, parts, at + 1, ranks);
}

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
	const root = newBranch();
	for (const [rank, { segments, params }] of parsed.entries()) {
		for (const { matcher } of params) {
			if (!matcher || Object.hasOwn(matchers, matcher)) continue;
			throw new Error(`Route ${ranked[rank]!.id} needs a matcher named "${matcher}".`);
		}
		insert(root, segments, rank, 0);
	}

	function candidates(parts: string[]): number[] {
		const ranks: number[] = [];
		collect(root, parts, 0, ranks);
		return ranks.length > 1 ? ranks.sort((a, b) => a - b) : ranks;
	}

	const fixed = new Map<string, Route>();
	for (const [rank, { segments, params }] of parsed.entries()) {
		const parts = segments.map(({ texts }) => texts[0]!);
		if (params.length > 0 || parts.some((part) => /[/%]/.test(part))) continue;
		if (candidates(parts)[0] === rank) fixed.set(`/${parts.join('/')}`, ranked[rank]!);
	}

	return {
		match(pathname) {
			const route = fixed.get(pathname);
			if (route) return { route, params: {} };
			const path = splitPath(pathname);
			for (const rank of candidates(path.parts)) {
				const params = matchSegments(parsed[rank]!.segments, path, matchers);
				if (params) return { route: ranked[rank]!, params };
			}
			return null;
		}
	};
}
