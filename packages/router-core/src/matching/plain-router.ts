import { parseSegments, visibleSegments, wholeSegmentParam } from '../ids/segments.js';
import { splitPath, type SplitPath } from './match-route.js';
import type { Matchers, Router } from './types.js';

/**
 * Whether {@link createPlainRouter} can take an id: it has no escapes, and each parameter is a whole
 * required segment or a final rest parameter.
 */
export function isPlainRoute(id: string): boolean {
	if (/\[[xu]\+/i.test(id) || id !== id.normalize()) return false;
	return parseSegments(id).every((segment, i, all) => {
		if (segment.params.length === 0) return true;
		const param = wholeSegmentParam(segment);
		if (!param || param.optional || param.name === '__proto__') return false;
		return !param.rest || i === all.length - 1;
	});
}

/** Gives what `matchRoute` gives, for a plain route. Such a route can match a path in only one way. */
function matchPlainRoute(
	segments: string[],
	{ parts, trailingSlash }: SplitPath,
	matchers: Matchers
): Record<string, string> | undefined {
	const params: Record<string, string> = {};
	let end = 0;
	for (const segment of segments) {
		const [, rest, name, matcher] = /^\[(\.*)([\w-]+)=?(.*)\]$/.exec(segment) ?? [];
		const start = end;
		end = rest ? parts.length : start + 1;
		const taken = parts.slice(start, end);
		if (!name) {
			if (taken[0] !== segment) return;
			continue;
		}
		// A rest parameter keeps the path's trailing slash.
		if (rest && trailingSlash) taken.push('');
		const value = taken.join('/');
		if (!rest && !value) return;
		// eslint-disable-next-line @typescript-eslint/no-non-null-assertion -- The build checks that each matcher exists.
		if (matcher && !matchers[matcher]!(value)) return;
		params[name] = value;
	}
	return end === parts.length ? params : undefined;
}

/** The same as `createLinearRouter` in a third of the code, for routes that all pass {@link isPlainRoute}. */
export function createPlainRouter<Route extends { id: string }>(
	routes: readonly Route[],
	{ matchers = {} }: { matchers?: Matchers } = {}
): Router<Route> {
	const parsed: string[][] = [];
	return {
		match(pathname) {
			const path = splitPath(pathname);
			for (const [i, route] of routes.entries()) {
				parsed[i] ??= visibleSegments(route.id);
				const params = matchPlainRoute(parsed[i], path, matchers);
				if (params) return { route, params };
			}
			return null;
		}
	};
}
