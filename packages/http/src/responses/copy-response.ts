import { addedCookiesOf, removeAddedCookies, setAddedCookies } from './added-cookies.js';
import { copyTextResponse } from './buffered-response.js';
import { sentCookiesOf } from '../request/event.js';
import { isFetched, outdatedHeaders } from './fetched.js';
import type { RequestEvent } from '../types.js';

const ORIGINAL = /* @__PURE__ */ Symbol.for('kitlib.original');

/** The `Response` constructor takes only these statuses. On workerd it also takes 101, for a WebSocket. */
function canBeCopied(response: Response): boolean {
	const { status } = response;
	return (status >= 200 && status <= 599) || (status === 101 && 'webSocket' in response);
}

function copyWithStream(response: Response): Response {
	if (response.bodyUsed || response.body?.locked) {
		throw new TypeError(
			'The response’s body was already read. To read one or to send it again, use response.clone().'
		);
	}
	const copy = new Response(response.body, response);
	// Node cancels an unread body when the response that `fetch` gave is garbage collected.
	Object.defineProperty(copy, ORIGINAL, { value: response });
	if (isFetched(response)) {
		for (const name of outdatedHeaders(response.headers)) copy.headers.delete(name);
	}
	return copy;
}

/**
 * Copies a response, so that its headers can be changed without changing the given one. A
 * streamed body is shared, so only one of the two can be read. A copy of what `fetch` gave has no
 * headers that describe the compressed body, or the connection that it came over.
 */
export function copyResponse(response: Response): Response {
	if (!canBeCopied(response)) return response;
	const copy = copyTextResponse(response) ?? copyWithStream(response);
	const added = addedCookiesOf(response);
	return added ? setAddedCookies(copy, added) : copy;
}

/**
 * This request's own copy of a response that the app has handed over. The app may keep that response
 * and give it to other users too, so cookies that were added for another request are left out.
 */
export function takeResponse(event: RequestEvent, response: Response): Response {
	const copy = copyResponse(response);
	const own = sentCookiesOf(event);
	const added = addedCookiesOf(copy);
	if (added && added !== own) removeAddedCookies(copy);
	// A hook may have made this response from one that had this request's cookies, which loses the record of them.
	return own ? setAddedCookies(copy, own) : copy;
}

/**
 * The response itself, or a copy if its headers are frozen, as those from `fetch` are. For a response
 * that anyone else may hold, use {@link copyResponse}.
 */
export function withMutableHeaders(response: Response): Response {
	try {
		response.headers.delete('x-kitlib-probe');
		return response;
	} catch {
		return copyResponse(response);
	}
}
