// An app may keep a response that already has one user's cookies on it, as when `handle` caches what
// `resolve` gave. So a response remembers which cookies were added to it, and so do its clones.

const ADDED_COOKIES = /* @__PURE__ */ Symbol.for('kitlib.addedCookies');

type Marked = Response & { [ADDED_COOKIES]?: string[] };

/** The `set-cookie` headers that were added to a response. Each request has its own array, so `===` tells which request added them. */
export function addedCookiesOf(response: Response): string[] | undefined {
	return (response as Marked)[ADDED_COOKIES];
}

/** Records the added cookies on a response, or with `undefined`, clears the record. The response must not be the app's. */
export function setAddedCookies(response: Response, cookies: string[] | undefined): Response {
	if (!(ADDED_COOKIES in response)) {
		const clone = response.clone.bind(response);
		Object.defineProperty(response, 'clone', {
			configurable: true,
			writable: true,
			value: () => setAddedCookies(clone(), addedCookiesOf(response))
		});
	}
	return Object.defineProperty(response, ADDED_COOKIES, { value: cookies, configurable: true });
}

/** Removes the recorded cookies from a response's headers. The response must not be the app's. */
export function removeAddedCookies(response: Response): void {
	const added = addedCookiesOf(response) ?? [];
	const remaining = response.headers.getSetCookie().filter((cookie) => !added.includes(cookie));
	response.headers.delete('set-cookie');
	for (const cookie of remaining) response.headers.append('set-cookie', cookie);
	setAddedCookies(response, undefined);
}
