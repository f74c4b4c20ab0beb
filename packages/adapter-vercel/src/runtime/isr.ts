// The CDN gives the answer of an `isr` function to every visitor, so it must not depend on the first visitor.
import type { IncomingMessage } from 'node:http';
import type { BuiltApp } from '@kitlib/adapter-kit/serverless';
import { decodeLeniently } from '@kitlib/http/paths';
import { withMutableHeaders } from '@kitlib/http/responses';
import { PATH_PARAM } from '../routes.js';

/** What the function of an `isr` route knows of its config. */
export interface IsrSettings {
	allowQuery: string[];
	bypassToken?: string | undefined;
}

/** These headers say who the visitor is, or what that visitor's browser already has. */
const VISITOR_HEADERS = new Set([
	'cookie',
	'authorization',
	'if-none-match',
	'if-modified-since',
	'if-range',
	'range'
]);

/** The page's own path, with only the search parameters that are part of its cache key. */
export function cachedUrl(target: string, { allowQuery }: IsrSettings): URL {
	const url = new URL(target, 'http://host');
	const path = url.searchParams.get(PATH_PARAM) ?? url.pathname;
	const allowed = [...url.searchParams].filter(([name]) => allowQuery.includes(name));
	url.pathname = path.replace(/%(?![\da-f]{2})/gi, '%25');
	url.search = `${new URLSearchParams(allowed)}`;
	return url;
}

/** Whether a path is under `appDir`, as remote functions are. Vercel's routing rules miss such a path if it is percent-encoded. */
export function isInAppDir({ base, manifest }: BuiltApp, pathname: string): boolean {
	return decodeLeniently(pathname).startsWith(`${base}/${manifest.appDir}/`);
}

/** Whether a request is in Vercel's Draft Mode, whose answers are not cached. */
export function isDraft({ headers }: IncomingMessage, { bypassToken }: IsrSettings): boolean {
	const cookies = headers.cookie?.split(';').map((pair) => decodeLeniently(pair.trim())) ?? [];
	return !!bypassToken && cookies.includes(`__prerender_bypass=${bypassToken}`);
}

/** Makes a request look like that of a new, anonymous visitor. */
export function removeVisitor(req: IncomingMessage): void {
	for (const name of VISITOR_HEADERS) delete req.headers[name];
}

/** The answer without the cookies that it would give to everyone. */
export function withoutCookies(given: Response): Response {
	if (!given.headers.has('set-cookie')) return given;
	const response = withMutableHeaders(given);
	response.headers.delete('set-cookie');
	return response;
}
