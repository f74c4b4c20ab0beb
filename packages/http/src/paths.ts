// `@kitlib/http/paths`: decode and normalise URL paths, and recognise the paths of data requests.
import type { TrailingSlash } from './types.js';

/**
 * Decodes a path for matching. Reserved characters such as `%2F` stay encoded, and so does `%25`,
 * so that each parameter can still be decoded exactly once. Throws a `URIError` on a malformed path.
 */
export function decodePathname(pathname: string): string {
	return pathname.includes('%') ? pathname.split('%25').map(decodeURI).join('%25') : pathname;
}

/** The path with or without its final slash, as `trailingSlash` asks. */
export function normalizePath(pathname: string, trailingSlash: TrailingSlash): string {
	if (pathname === '/' || trailingSlash === 'ignore') return pathname;
	if (trailingSlash === 'always') return pathname.endsWith('/') ? pathname : `${pathname}/`;
	return pathname.endsWith('/') ? pathname.slice(0, -1) : pathname;
}

/** The path without its final slash if it has one, and otherwise with one. */
export function toggleSlash(pathname: string): string {
	return pathname.endsWith('/') ? pathname.slice(0, -1) : `${pathname}/`;
}

/** Decodes percent-encoding. Text that is not validly encoded, such as `100%`, is returned unchanged. */
export function decodeLeniently(text: string): string {
	try {
		return text.includes('%') ? decodeURIComponent(text) : text;
	} catch {
		return text;
	}
}

/** The last segment of the path that serves a page's server data. */
export const DATA_FILE = '__data.json';
/** The last segment of the path that tells which route a page has. */
export const ROUTE_FILE = '__route.js';
/** The search parameter of a data request that says which loads to run, with one digit for each layout and the page. */
export const INVALIDATED_PARAM = 'x-sveltekit-invalidated';
/** The search parameter of a data request that says that the page's path ends in a slash. */
export const TRAILING_SLASH_PARAM = 'x-sveltekit-trailing-slash';

/** The path of a file that belongs to a page, such as its data: `/a/__data.json` for `/a`, `/a.html__data.json` for `/a.html`. */
export function companionPath(pathname: string, file: string): string {
	if (pathname.endsWith('.html')) return pathname + file;
	return `${pathname.replace(/\/$/, '')}/${file}`;
}

/** The reverse of {@link companionPath}: the page's path, or `undefined` if the path does not end in `file`. */
export function companionOwner(pathname: string, file: string): string | undefined {
	if (!pathname.endsWith(file)) return undefined;
	const owner = pathname.slice(0, -file.length);
	if (owner.endsWith('/')) return owner.slice(0, -1) || '/';
	return owner.endsWith('.html') ? owner : undefined;
}

/** The result of {@link normalizeUrl}. */
export interface NormalizedUrl {
	/** The URL without `/__data.json`, `/__route.js` or a trailing slash. */
	url: URL;
	/** Whether there was anything to remove. */
	wasNormalized: boolean;
	/** Adds what was removed to another URL, which may be relative, or by default to this one. */
	denormalize: (url?: string | URL) => URL;
}

/** Removes a data or route request's file name, or a final slash, from a URL. */
export function normalizeUrl(input: URL | string): NormalizedUrl {
	const url = new URL(input, 'a://a');
	const { pathname } = url;
	const file = [DATA_FILE, ROUTE_FILE].find((name) => companionOwner(pathname, name));
	url.pathname = (file && companionOwner(pathname, file)) ?? normalizePath(pathname, 'never');
	const wasNormalized = url.pathname !== pathname;

	function denormalize(other: string | URL = url): URL {
		const marked = new URL(other, url);
		if (file) marked.pathname = companionPath(marked.pathname, file);
		else if (wasNormalized) marked.pathname = normalizePath(marked.pathname, 'always');
		return marked;
	}
	return { url, wasNormalized, denormalize };
}

/** The part of a decoded path under `base`, or `undefined` if it is elsewhere. */
export function underBase(path: string, base: string): string | undefined {
	if (!base) return path;
	return path === base ? '/' : path.startsWith(`${base}/`) ? path.slice(base.length) : undefined;
}

/** Finds `name` in `names`, ignoring how accents are encoded. Some tools save "é" as "e" and a separate accent. */
export function findFileName(names: ReadonlySet<string>, name: string): string | undefined {
	if (names.has(name)) return name;
	if (!/[^ -~]/.test(name)) return undefined;
	const composed = name.normalize();
	for (const other of names) if (other.normalize() === composed) return other;
	return undefined;
}
