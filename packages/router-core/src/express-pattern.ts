import { parse, type RouteParams } from 'regexparam';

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
