// The rules for matching one route against one path. The server's router and the browser's both use them.
import {
	hasRestParam,
	wholeSegmentParam,
	type IdSegment,
	type RouteParam
} from '../ids/segments.js';
import type { Matchers } from './types.js';

/** A path, split into its segments. They are called parts here, to tell them from a route's segments. */
export interface SplitPath {
	/** Each part is decoded after the split, so `%2F` is a character inside a part. */
	parts: string[];
	trailingSlash: boolean;
}

/** Parameters, with the value that each has in a path. */
type Values = Array<[RouteParam, string]>;

/** Splits a path and decodes each part once. */
export function splitPath(pathname: string): SplitPath {
	const parts = pathname.slice(1).split('/');
	const trailingSlash = parts.at(-1) === '';
	if (trailingSlash) parts.pop();
	return { parts: pathname.includes('%') ? parts.map(decodeURIComponent) : parts, trailingSlash };
}

/**
 * Reads the parameters of one segment from `parts`. There are several parts only if the segment has a
 * rest parameter. Each parameter ends at the first place where it can, so nothing is tried twice.
 */
function readParams({ prefix, params }: IdSegment, parts: string[]): Values | undefined {
	const text = parts.join('/');
	if (!text.startsWith(prefix)) return;
	const firstPartEnd = parts[0]?.length ?? 0;
	const lastPartStart = text.length - (parts.at(-1)?.length ?? 0);
	const values: Values = [];
	let start = prefix.length;
	for (const param of params) {
		const { rest, optional, suffix } = param;
		const earliest = rest ? Math.max(start, lastPartStart) : start + (optional ? 0 : 1);
		const end =
			param === params.at(-1) ? text.length - suffix.length : text.indexOf(suffix, earliest);
		if (end < earliest || !text.startsWith(suffix, end)) return;
		// Only a rest parameter may reach from one part into another.
		if (!rest && start < lastPartStart && end > firstPartEnd) return;
		if (rest || end > start) values.push([param, text.slice(start, end)]);
		start = end + suffix.length;
	}
	return values;
}

/** The parameters that a route finds in a path, or `undefined` if the route does not match the path. */
export function matchRoute(
	segments: IdSegment[],
	{ parts, trailingSlash }: SplitPath,
	matchers: Matchers
): Record<string, string> | undefined {
	// Without these saved results, several rest parameters would try the same splits again and again.
	const results = new Map<number, Values | undefined>();

	function isAccepted([{ matcher }, value]: Values[number]): boolean {
		// eslint-disable-next-line @typescript-eslint/no-non-null-assertion -- `createRouter` and the build check that each matcher exists.
		return !matcher || matchers[matcher]!(value);
	}

	/** Matches the segments from `index` on against the parts from `start` on. */
	function matchFrom(index: number, start: number): Values | undefined {
		const segment = segments[index];
		if (!segment) return start === parts.length ? [] : undefined;
		if (segment.params.length === 0) {
			return parts[start] === segment.prefix ? matchFrom(index + 1, start + 1) : undefined;
		}
		const key = start * segments.length + index;
		if (!results.has(key)) results.set(key, matchWithParams(segment, index, start));
		return results.get(key);
	}

	/** Lets a segment take as many parts as it can, and then fewer, until the whole route matches. */
	function matchWithParams(segment: IdSegment, index: number, start: number): Values | undefined {
		const whole = wholeSegmentParam(segment);
		const minEnd = whole?.optional || whole?.rest ? start : start + 1;
		const maxEnd = hasRestParam(segment) ? parts.length : Math.min(start + 1, parts.length);
		for (let end = maxEnd; end >= minEnd; end -= 1) {
			const later = matchFrom(index + 1, end);
			if (!later) continue;
			const taken = parts.slice(start, end);
			// An optional parameter may be missing, but it may not be the empty part in `//`.
			if (whole?.optional && taken[0] === '') continue;
			// A rest parameter that ends the route keeps the path's trailing slash.
			if (whole?.rest && trailingSlash && index === segments.length - 1) taken.push('');
			const own = readParams(segment, taken);
			if (own?.every(isAccepted)) return [...own, ...later];
		}
	}

	const values = matchFrom(0, 0);
	return values && Object.fromEntries(values.map(([{ name }, value]) => [name, value]));
}
