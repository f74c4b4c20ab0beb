import type { Builder, RouteDefinition } from '@kitlib/adapter-kit';
import { encodeLocation, type AnyRecord } from '@kitlib/http';
import { escapeRegExp } from '@kitlib/http/escape';
import { toggleSlash } from '@kitlib/http/paths';

/** The search parameter that carries the real path to a function whose answers are cached. */
export const PATH_PARAM = '__pathname';

const DATA = '/__data\\.json';
const COMPANION = `(?:${DATA}|/__route\\.js)`;

/** A decoded path as a regular expression for the encoded one, which is what Vercel matches. */
export function pathSource(path: string): string {
	return escapeRegExp(encodeURI(path));
}

/** Regular expressions, without anchors, for a route's own paths and for those of its `__data.json` and `__route.js` files (`companions`). */
export function sourcesOf(
	{ pattern }: RouteDefinition,
	base: string
): { own: string; companions: string; data: string } {
	const body = pattern.source
		.replace(/^\^|\\\/\??\$$/g, '')
		.replaceAll('\\/', '/')
		.replaceAll('[^]', '.')
		.replace(/(?<!\\)\((?!\?)/g, '(?:')
		.replace(/[^!-~]+/g, encodeURI);
	const stem = pathSource(base) + body;
	// Without the lookahead, a parameter would match "__data.json" and take the parent route's data requests.
	return { own: `(?!.*${COMPANION}$)${stem}/?`, companions: stem + COMPANION, data: stem + DATA };
}

/** The routes and overrides that serve prerendered pages and redirects at their own paths. */
export function prerenderedRoutes({ prerendered, config }: Builder): {
	routes: AnyRecord[];
	overrides: AnyRecord;
} {
	const folder = `${config.kit.paths.base}/`.slice(1);
	const routes: AnyRecord[] = [];
	const overrides: AnyRecord = {};
	for (const [path, { status, location }] of prerendered.redirects) {
		routes.push({
			src: `^${pathSource(path)}$`,
			status,
			headers: { Location: encodeLocation(location) }
		});
	}
	for (const [path, { file }] of prerendered.pages) {
		const other = toggleSlash(path);
		if (other)
			routes.push({
				src: `^${pathSource(other)}$`,
				status: 308,
				headers: { Location: encodeURI(path) }
			});
		if (!path.endsWith('/') && !path.endsWith('.html'))
			overrides[folder + file] = { path: path.slice(1) };
	}
	for (const [path, { type }] of prerendered.assets)
		overrides[path.slice(1)] = { contentType: type };
	return { routes, overrides };
}
