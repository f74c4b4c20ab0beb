import { soleParam, type Segment } from './route-id.js';

/** A tree that narrows routes down, by rank. It knows segments by a hash, so it may name too many. */
export interface Branch {
	byHash: Map<number, Branch> | undefined;
	/** The first and the last of all routes from here down. */
	first: number;
	last: number;
	any: Branch | undefined;
	/** The routes that may end here. */
	ending: number[] | undefined;
	/** The routes that may take any number of further segments. */
	open: number[] | undefined;
}

/** Each optional segment doubles a route's places in the tree. Past this many, it counts as open. */
const MAX_FORKS = 4;
const SLASH = 47;

/** A rank after every route's. */
export const NONE = 1e9;

/** A tree with no routes. */
export const newBranch = (): Branch => ({
	byHash: undefined,
	first: NONE,
	last: NONE,
	any: undefined,
	ending: undefined,
	open: undefined
});

const mix = (hash: number, unit: number): number => (hash * 31 + unit) & 0xffffff;

/** A decoded segment as the tree takes it. */
export const keyOf = (segment: string): string => segment.replaceAll('/', '\0');

/** Adds a route, whose rank is the highest so far. */
export function insert(branch: Branch, segments: Segment[], rank: number, forks = 0): void {
	branch.first = Math.min(branch.first, rank);
	branch.last = rank;
	const [segment, ...later] = segments;
	if (!segment) return void (branch.ending ??= []).push(rank);
	const optional = soleParam(segment)?.optional;
	if (segment.params.some((param) => param.rest) || (optional && forks === MAX_FORKS)) {
		(branch.open ??= []).push(rank);
	} else if (segment.params.length > 0) {
		if (optional) insert(branch, later, rank, forks + 1);
		insert((branch.any ??= newBranch()), later, rank, optional ? forks + 1 : forks);
	} else {
		const key = keyOf(segment.texts[0]!);
		let hash = 0;
		for (let i = 0; i < key.length; i += 1) hash = mix(hash, key.charCodeAt(i));
		const byHash = (branch.byHash ??= new Map<number, Branch>());
		if (!byHash.has(hash)) byHash.set(hash, newBranch());
		insert(byHash.get(hash)!, later, rank, forks);
	}
}

/**
 * The first of the routes that may take a decoded path from `start` on, or `NONE`. It cuts no text,
 * as that is slow. If `all` is given, every such route is added to it, in no order.
 */
export function likeliest(branch: Branch, path: string, all?: number[], start = 1): number {
	const { byHash, any, ending, open } = branch;
	const { length } = path;
	if (open) all?.push(...open);
	let rank = open ? open[0]! : NONE;
	if (start >= length) {
		if (ending) all?.push(...ending);
		return ending ? Math.min(rank, ending[0]!) : rank;
	}
	let end = start;
	let hash = 0;
	for (let unit; end < length && (unit = path.charCodeAt(end)) !== SLASH; end += 1)
		hash = mix(hash, unit);
	const fixed = byHash?.get(hash);
	if (fixed) rank = Math.min(rank, below(fixed, path, all, end));
	return any && (all || any.first < rank) ? Math.min(rank, below(any, path, all, end)) : rank;
}

/** Trying a branch's only route is no more work than reading on. */
function below(branch: Branch, path: string, all: number[] | undefined, end: number): number {
	return branch.first === branch.last && !all
		? branch.first
		: likeliest(branch, path, all, end + 1);
}
