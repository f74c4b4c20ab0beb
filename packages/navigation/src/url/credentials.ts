// A document that was opened at `https://name:password@host/` passes the name and the password on
// to its relative links. `fetch` refuses a URL that has them, and `pushState` refuses one that does not.

/** Takes the user name and password out of a URL. */
export function dropCredentials(url: URL): void {
	url.username = '';
	url.password = '';
}

/** A URL with the user name and password of a document, which Chrome shows only in `baseURI`. */
export function withCredentialsOf(document: Document, url: URL): URL {
	const { username, password } = new URL(document.baseURI);
	return Object.assign(new URL(url), { username, password });
}
