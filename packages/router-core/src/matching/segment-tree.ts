import { hasRestParam, wholeSegmentParam, type IdSegment } from '../ids/segments.js';
import { WildcardTree } from './wildcard-tree.js';

/** The routes that start with the same segments. There is one kind of child for each kind of segment. */
interface Branch<Value> {
	/** The routes that have no further segment. */
	values: Value[];
	/** After `about`, by that text. */
	fixed?: Map<string, Branch<Value>>;
	/** After a segment that mixes text and parameters, such as `v[major].[minor]`. */
	mixed?: WildcardTree<Branch<Value>>;
	/** After `[name]`. */
	required?: Branch<Value>;
	/** After `[[name]]`. */
	optional?: Branch<Value>;
	/** After `[...name]`. */
	rest?: Branch<Value>;
	/** Whether this branch is a `rest` child, where a path can stay for any number of parts. */
	repeats?: boolean;
}

function createBranch<Value>(): Branch<Value> {
	return { values: [] };
}

function fixedChild<Value>(branch: Branch<Value>, text: string): Branch<Value> {
	branch.fixed ??= new Map();
	const child = branch.fixed.get(text) ?? createBranch();
	branch.fixed.set(text, child);
	return child;
}

function mixedChild<Value>(branch: Branch<Value>, texts: string[]): Branch<Value> {
	branch.mixed ??= new WildcardTree();
	return branch.mixed.getOrAdd(texts, createBranch);
}

function paramChild<Value>(
	branch: Branch<Value>,
	kind: 'required' | 'optional' | 'rest'
): Branch<Value> {
	branch[kind] ??= { values: [], repeats: kind === 'rest' };
	return branch[kind];
}

/** The branch that a segment leads to. It is added if it is not there yet. */
function childFor<Value>(branch: Branch<Value>, segment: IdSegment): Branch<Value> {
	const { prefix, params } = segment;
	const last = params.at(-1);
	if (!last) return fixedChild(branch, prefix);
	const whole = wholeSegmentParam(segment);
	if (whole?.rest) return paramChild(branch, 'rest');
	if (whole) return paramChild(branch, whole.optional ? 'optional' : 'required');
	if (!hasRestParam(segment))
		return mixedChild(branch, [prefix, ...params.map(({ suffix }) => suffix)]);

	// A mixed segment with a rest parameter can take several parts, so `v[...path]` is filed as
	// `v*` and then a rest, and `[...path].json` as a rest and then `*.json`. Text from an escaped
	// slash on is left out, because it may be in another part.
	if (prefix) return paramChild(mixedChild(branch, [prefix.replace(/\/.*/s, ''), '']), 'rest');
	return mixedChild(paramChild(branch, 'rest'), ['', last.suffix.replace(/.*\//s, '')]);
}

/** Adds a branch to those reached. Optional and rest parameters may be missing, so their branches are reached too. */
function enter<Value>(branch: Branch<Value> | undefined, reached: Set<Branch<Value>>): void {
	if (!branch || reached.has(branch)) return;
	reached.add(branch);
	enter(branch.optional, reached);
	enter(branch.rest, reached);
}

/** Adds the branches that one more part of the path leads to. */
function takePart<Value>(branch: Branch<Value>, part: string, reached: Set<Branch<Value>>): void {
	enter(branch.fixed?.get(part), reached);
	for (const child of branch.mixed?.find(part) ?? []) enter(child, reached);
	enter(branch.required, reached);
	enter(branch.optional, reached);
	if (branch.repeats) enter(branch, reached);
}

/**
 * Narrows a list of routes down to those that might match a path, without looking at the others.
 * It may give too many, as it ignores matchers for example, but never too few.
 */
export class SegmentTree<Value> {
	readonly #root = createBranch<Value>();

	/** Stores a value for the route that has these segments. */
	add(segments: IdSegment[], value: Value): void {
		segments.reduce(childFor, this.#root).values.push(value);
	}

	/** The values of the routes that might match a path's decoded parts, in no particular order. */
	find(parts: string[]): Value[] {
		let branches = new Set<Branch<Value>>();
		enter(this.#root, branches);
		for (const part of parts) {
			const next = new Set<Branch<Value>>();
			for (const branch of branches) takePart(branch, part, next);
			branches = next;
		}
		const found: Value[] = [];
		for (const { values } of branches) found.push(...values);
		return found;
	}
}
