import { soleParam, type RouteParam, type Segment } from './route-id.js';

/** Decides whether a parameter's decoded value is acceptable. */
export type Matcher = (value: string) => boolean;

/** The matchers that `[name=matcher]` may name. */
export type Matchers = Record<string, Matcher>;

/** The route that a path belongs to. */
export interface RouteMatch<Route> {
	route: Route;
	params: Record<string, string>;
}

/** Finds routes by path. */
export interface Router<Route> {
	/** `pathname` is percent-encoded, as `url.pathname` is. A malformed one throws a `URIError`. */
	match(pathname: string): RouteMatch<Route> | null;
}

/** A path as decoded segments, so that `%2F` is a character inside one. */
export interface SplitPath {
	parts: string[];
	trailingSlash: boolean;
}

type Found = Array<[RouteParam, string]>;

/** Splits a path and decodes each segment once. */
export function splitPath(pathname: string): SplitPath {
	const parts = pathname.slice(1).split('/');
	const trailingSlash = parts.at(-1) === '';
	if (trailingSlash) parts.pop();
	return { parts: pathname.includes('%') ? parts.map(decodeURIComponent) : parts, trailingSlash };
}

/**
 * Reads a segment's parameters from `parts`, of which there are several only if one is a rest.
 * Each parameter ends at the first place where it can, so the time is linear.
 */
function readSegment({ texts, params }: Segment, parts: string[]): Found | undefined {
	const input = parts.join('/');
	if (!input.startsWith(texts[0]!) || !input.endsWith(texts.at(-1)!)) return;
	const lastPart = input.length - parts.at(-1)!.length;
	const found: Found = [];
	let start = texts[0]!.length;
	for (const [i, param] of params.entries()) {
		const after = texts[i + 1]!;
		const earliest = param.rest ? Math.max(start, lastPart) : start + (param.optional ? 0 : 1);
		const end =
			i === params.length - 1 ? input.length - after.length : input.indexOf(after, earliest);
		if (end < earliest) return;
		if (!param.rest && start < lastPart && end > parts[0]!.length) return;
		if (end > start || param.rest) found.push([param, input.slice(start, end)]);
		start = end + after.length;
	}
	return found;
}

/** The parameters of a path under one route, or `null` if it is not that route's. */
export function matchSegments(
	segments: Segment[],
	{ parts, trailingSlash }: SplitPath,
	matchers: Matchers
): Record<string, string> | null {
	// Without this, several rest parameters would try the same ends over and over.
	let known: Map<number, Found | undefined> | undefined;

	const accepted = ([{ matcher }, value]: Found[number]): boolean =>
		!matcher || matchers[matcher]!(value);

	function from(index: number, at: number): Found | undefined {
		const segment = segments[index];
		if (!segment) return at === parts.length ? [] : undefined;
		if (segment.params.length === 0) {
			return parts[at] === segment.texts[0] ? from(index + 1, at + 1) : undefined;
		}
		const sole = soleParam(segment);
		const spans = segment.params.some((param) => param.rest);
		const key = index * (parts.length + 1) + at;
		if (known?.has(key)) return known.get(key);

		const least = sole && (sole.optional || sole.rest) ? at : at + 1;
		const most = spans ? parts.length : Math.min(at + 1, parts.length);
		let result: Found | undefined;
		for (let end = most; end >= least && !result; end -= 1) {
			const later = from(index + 1, end);
			if (!later) continue;
			let own: Found | undefined;
			if (sole?.rest) {
				const slash = trailingSlash && end > at && index === segments.length - 1 ? '/' : '';
				own = [[sole, parts.slice(at, end).join('/') + slash]];
			} else if (end === at) own = [];
			else if (sole) own = parts[at] ? [[sole, parts[at]]] : undefined;
			else own = readSegment(segment, parts.slice(at, end));
			if (own?.every(accepted)) result = own.concat(later);
		}
		if (!sole || least === at) (known ??= new Map()).set(key, result);
		return result;
	}

	const found = from(0, 0);
	return found ? Object.fromEntries(found.map(([param, value]) => [param.name, value])) : null;
}
