import type { RouterOptions } from './types.js';

/** A URL's text without its hash. */
export function withoutHash({ href }: URL | Location): string {
	return href.split('#', 1)[0]!;
}

/** What tells one page from another: the URL without the part that only names an element. */
export function pageKey(url: URL, { hash }: RouterOptions): string {
	return hash ? url.href.split('#', 2).join('#') : withoutHash(url);
}

/** Whether a URL is beyond the app, judged from its text alone. */
export function isExternal(url: URL, here: Location, { base = '', hash }: RouterOptions): boolean {
	if (url.protocol !== here.protocol || url.host !== here.host) return true;
	if (!hash) return !`${url.pathname}/`.startsWith(`${base}/`);
	return url.pathname !== here.pathname && url.pathname.replace(/\/(index\.html)?$/, '') !== base;
}

/** The element that a URL's hash names, by id or as `<a name>`. */
export function hashTarget(
	url: URL,
	document: Document,
	{ hash }: RouterOptions
): HTMLElement | undefined {
	const raw = url.href
		.split('#')
		.slice(hash ? 2 : 1)
		.join('#');
	const find = (name: string): HTMLElement | undefined =>
		document.getElementById(name) ??
		[...document.getElementsByName(name)].find(({ localName }) => localName === 'a');
	try {
		return raw ? (find(raw) ?? find(decodeURIComponent(raw))) : undefined;
	} catch {
		return undefined;
	}
}
