import { parse, type RouteParams } from 'regexparam';
import { parseRouteId, soleParam } from './route-id.js';

/** The parameters of a pattern such as `/users/:id`. A wildcard's is named `*`. */
export type PatternParams<Pattern extends string> = RouteParams<Pattern>;

/**
 * Compiles a pattern such as `/users/:id`, `/books/:title?` or `/files/*`. The function gives a
 * path's decoded parameters, or `null`. Letter case is ignored, as in Express.
 */
export function compilePattern<Pattern extends string>(
	pattern: Pattern
): (pathname: string) => PatternParams<Pattern> | null {
	const { keys, pattern: expression } = parse(pattern);
	return (pathname) => {
		const values = expression.exec(pathname)?.slice(1);
		if (!values) return null;
		const entries = keys.flatMap((key, i) =>
			values[i] === undefined ? [] : [[key, decodeURIComponent(values[i])]]
		);
		return Object.fromEntries(entries);
	};
}

function textSource(text: string): string {
	return text.replace(/[%/?#]/g, encodeURIComponent).replace(/[.*+^${}()|[\]\\]/g, '\\$&');
}

/**
 * A regular expression for the decoded paths of a route id, with one group for each parameter, for
 * hosts that route by one. It knows nothing of matchers.
 */
export function routePattern(id: string): RegExp {
	const sources = parseRouteId(id).segments.map((segment) => {
		const sole = soleParam(segment);
		if (sole?.rest) return '(?:/([^]*))?';
		if (sole?.optional) return '(?:/([^/]+))?';
		const groups = segment.params.map(({ rest, optional }) =>
			rest ? '([^]*?)' : optional ? '([^/]*)?' : '([^/]+?)'
		);
		return `/${segment.texts.map((text, i) => textSource(text) + (groups[i] ?? '')).join('')}`;
	});
	return new RegExp(sources.length > 0 ? `^${sources.join('')}/?$` : '^/$');
}
