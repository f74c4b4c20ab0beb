/** Which part of a URL names the page: its path, or its hash. */
export interface Addressing {
	/** The URL without the part that names an element. Two URLs with the same key show the same page. */
	pageKey(url: URL): string;
	/** The part that names an element, still encoded. */
	fragment(url: URL): string;
	/** Whether a URL of this origin is inside the app. It looks only at the URL's text. */
	covers(url: URL, base: string, here: Location): boolean;
	/** Where a link to `url` leads. It is `undefined` for an element of this page, which the browser finds itself. */
	follow(url: URL, here: Location, external: boolean): URL | undefined;
}

/** A URL's text without its hash. */
export function withoutHash({ href }: URL | Location): string {
	return href.replace(/#.*/s, '');
}

/** Pages are at `/page#element`. */
export const BY_PATH: Addressing = {
	pageKey: withoutHash,
	fragment: (url) => url.hash.slice(1),
	covers: (url, base) => `${url.pathname}/`.startsWith(`${base}/`),
	follow: (url, here) => (url.href.startsWith(`${withoutHash(here)}#`) ? undefined : url)
};

/** Pages are at `#/page#element`. */
export const BY_HASH: Addressing = {
	pageKey: (url) => url.href.split('#', 2).join('#'),
	fragment: (url) => url.href.split('#').slice(2).join('#'),
	covers: ({ pathname }, base, here) =>
		pathname === here.pathname || pathname.replace(/\/(index\.html)?$/, '') === base,
	follow(url, here, external) {
		if (external || !url.hash || url.hash.startsWith('#/')) return url;
		return new URL(`#${here.hash.split('#')[1] || '/'}${url.hash}`, url);
	}
};
