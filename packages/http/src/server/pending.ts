// The headers and cookies that an app sets through its event, on their way to a response.
import { addedCookiesOf, setAddedCookies } from '../responses/added-cookies.js';
import { copyResponse, takeResponse } from '../responses/copy-response.js';
import { sharedOf, type SharedState } from '../request/event.js';
import { isValidHeader } from '../responses/header-values.js';
import type { RequestEvent } from '../types.js';

/** What `event.setHeaders` does. */
export function addHeaders(shared: SharedState, added: Record<string, string>): void {
	if (shared.closed) throw new Error('setHeaders came too late: the response has been sent.');
	shared.headers ??= new Map();
	for (const [given, value] of Object.entries(added)) {
		const name = given.toLowerCase();
		if (name === 'set-cookie') {
			throw new Error(
				'setHeaders cannot set cookies. Use event.cookies.set(name, value, options).'
			);
		}
		if (!isValidHeader(name, `${value}`)) {
			throw new TypeError(
				`setHeaders cannot send the header ${JSON.stringify(given)}: its name or value has a ` +
					'character that HTTP forbids, such as a line break. Encode it with encodeURIComponent.'
			);
		}
		const found = shared.headers.get(name);
		const earlier = found?.replaceable ? undefined : found;
		if (earlier && name !== 'server-timing') throw new Error(`"${given}" header is already set`);
		const joined = earlier ? `${earlier.value}, ${value}` : value;
		shared.headers.set(name, { value: joined, sent: false, replaceable: false });
	}
}

/** The value that `setHeaders` gave a header, by its name in lower case. */
export function pendingHeader(event: RequestEvent, name: string): string | undefined {
	return sharedOf(event).headers?.get(name)?.value;
}

/** Prepares for loads that run a second time: each may set its headers again, for a new response. */
export function reopenHeaders(event: RequestEvent): void {
	for (const header of sharedOf(event).headers?.values() ?? []) {
		header.sent = false;
		header.replaceable = true;
	}
}

/**
 * Moves the cookies that one of the app's own routes set, in its response to `event.fetch`, to this
 * request. The app may keep the returned response: those cookies are never sent to another user with it.
 */
export function adoptCookies(event: RequestEvent, response: Response, url: URL): Response {
	const cookies = response.headers.getSetCookie();
	if (cookies.length === 0) return response;
	for (const cookie of cookies) sharedOf(event).jar.adopt(cookie, url);
	return setAddedCookies(copyResponse(response), cookies);
}

/**
 * Adds the headers and cookies that were set through the event and are on no response yet. If there
 * are any, the result is a copy: the given response is never changed.
 * With `again`, this response replaces an earlier one, and gets the cookies that it had.
 */
export function applyPending(event: RequestEvent, response: Response, again = false): Response {
	const shared = sharedOf(event);
	const cookies = shared.jar.flush(again);
	const headers = shared.headers ? [...shared.headers].filter(([, { sent }]) => !sent) : [];
	if (headers.length === 0 && cookies.length === 0) return response;

	const result = takeResponse(event, response);
	for (const [name, header] of headers) {
		header.sent = true;
		result.headers.set(name, header.value);
	}
	if (cookies.length === 0) return result;
	for (const cookie of cookies) result.headers.append('set-cookie', cookie);
	shared.sentCookies ??= [];
	shared.sentCookies.push(...cookies);
	return setAddedCookies(result, shared.sentCookies);
}

/** {@link applyPending}, after which setting a cookie or a header is an error. */
export function finishResponse(event: RequestEvent, response: Response): Response {
	const shared = sharedOf(event);
	const result = applyPending(event, response);
	shared.closed = true;
	shared.jar.close();
	if (!addedCookiesOf(result)) return result;
	// Clear the record of added cookies, so that an outer app that passes this response on keeps them.
	const finished = result === response ? takeResponse(event, result) : result;
	return setAddedCookies(finished, undefined);
}
