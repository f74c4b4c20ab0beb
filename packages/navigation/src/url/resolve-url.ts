/** Resolves a URL that the app passes to the router, in the same way as a link's `href`. */
export function resolveUrl({ document }: Window, to: string | URL): URL {
	return new URL(to, document.baseURI);
}
