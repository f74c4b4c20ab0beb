import { resolveRoute as fill } from '@kitlib/router-core';
import { base as configuredBase, hashRouting } from '@kitlib/svelte/settings';
import { BROWSER } from 'esm-env';
import { assets, base } from '../prefixes.js';
import { running } from '../running.js';
import type {
	Asset,
	Pathname,
	PathnameWithSearchOrHash,
	ResolvedPathname,
	RouteId,
	RouteIdWithSearchOrHash,
	RouteParams
} from './types.js';

export { assets, base };

type Target = RouteIdWithSearchOrHash | PathnameWithSearchOrHash;
type PathOf<Text extends string> = Text extends `${infer Path}?${string}`
	? PathOf<Path>
	: Text extends `${infer Path}#${string}`
		? Path
		: Text;
type Arguments<Text extends Target> = Text extends unknown
	? PathOf<Text> extends infer Id extends RouteId
		? RouteParams<Id> extends Record<string, never>
			? [route: Text]
			: [route: Text, params: RouteParams<Id>]
		: [route: Text]
	: never;

/** The URL of a file in the static folder. */
export function asset(file: Asset): string {
	return assets + file;
}

/** Makes a link from a path, or from a route id and its parameters. It puts the base path in front. */
export function resolve<Text extends Target>(...args: Arguments<Text>): ResolvedPathname;
export function resolve(target: string, params: Record<string, string> = {}): string {
	if (!target.startsWith('/')) {
		throw new Error(
			`resolve() takes a path or route id that starts with a slash, not "${target}".`
		);
	}
	const end = target.search(/[?#]|$/);
	return (hashRouting ? '#' : base) + fill(target.slice(0, end), params) + target.slice(end);
}

/** The older name of {@link resolve}. */
export const resolveRoute: typeof resolve = resolve;

/** The route that a path or URL belongs to, or `null`. `reroute` is applied first. */
export async function match(
	url: Pathname | URL | (string & {})
): Promise<{ id: RouteId; params: Record<string, string> } | null> {
	const here = BROWSER ? location.href : `http://localhost${configuredBase}/`;
	const routed = hashRouting && typeof url === 'string' && url.startsWith('/') ? `#${url}` : url;
	const found = await (BROWSER ? running.router : running)
		?.match?.(new URL(routed, here))
		.catch(() => null);
	return found ? { id: found.id, params: found.params as Record<string, string> } : null;
}
