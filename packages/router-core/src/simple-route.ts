import type { Matchers } from './match.js';
import { soleParam, type Segment } from './route-id.js';

/**
 * A route that has one way at most to match a path: some text, and if there is a `next`, a parameter
 * and then that. It is a chain, as a list would double the objects that a match must fetch from memory.
 */
export interface SimpleRoute {
	before: string;
	name: string;
	matcher: string | undefined;
	rest: boolean;
	next: SimpleRoute | undefined;
}

const SLASH = 47;

/** The engine keeps a key flat and unique, which makes it faster to read and to set. */
const interned = (text: string): string => Object.keys({ [text]: 0 })[0]!;

/** A route is simple if each parameter is a whole segment that must be there, or a final rest. Most are. */
export function simpleRoute(segments: Segment[]): SimpleRoute | undefined {
	let before = '';
	for (const [at, segment] of segments.entries()) {
		if (segment.params.length === 0) {
			if (segment.texts[0]!.includes('/')) return;
			before += `/${segment.texts[0]}`;
			continue;
		}
		const param = soleParam(segment);
		if (!param || param.optional || param.name === '__proto__') return;
		const { name, matcher, rest } = param;
		if (rest && at < segments.length - 1) return;
		const next = simpleRoute(segments.slice(at + 1));
		return next && { before: interned(before), name: interned(name), matcher, rest, next };
	}
	return { before: interned(before), name: '', matcher: undefined, rest: false, next: undefined };
}

/** The tree has almost always found the text to be there, and for that this is faster than `startsWith`. */
function hasAt(pathname: string, at: number, text: string): boolean {
	return !text || pathname.indexOf(text, at) === at;
}

/** What `matchSegments` gives for a path with no percent sign, without splitting it. */
export function matchSimple(
	route: SimpleRoute,
	pathname: string,
	matchers: Matchers
): Record<string, string> | null {
	const params: Record<string, string> = {};
	const { length } = pathname;
	let at = 0;
	for (; route.next; route = route.next) {
		const { before, name, matcher, rest } = route;
		if (!hasAt(pathname, at, before)) return null;
		at += before.length;
		if (at < length && pathname.charCodeAt(at) !== SLASH) return null;
		const slash = rest ? -1 : pathname.indexOf('/', at + 1);
		const value = pathname.slice(at + 1, (at = slash < 0 ? length : slash));
		if (!(value || rest) || (matcher && !matchers[matcher]!(value))) return null;
		params[name] = value;
	}
	if (!hasAt(pathname, at, route.before)) return null;
	at += route.before.length;
	return at === length || (at === length - 1 && pathname.charCodeAt(at) === SLASH) ? params : null;
}
