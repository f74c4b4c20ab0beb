import { byteLength } from '../encoding/byte-length.js';
import { addedCookiesOf, setAddedCookies } from './added-cookies.js';
import { textResponse } from './buffered-response.js';

/** Whether a value is a `Response`. Some servers, such as Hono's for Node, replace the global class, and `instanceof` then misses the others. */
export function isResponse(value: unknown): value is Response {
	return value instanceof Response || Object.prototype.toString.call(value) === '[object Response]';
}

const COMPRESSION = /gzip|deflate|br|zstd/i;

/** A response with this text and its `content-length`. `init` may be the response that it replaces. */
export function text(body: string, init?: ResponseInit): Response {
	const content = body === undefined ? '' : `${body}`;
	const response = textResponse(content, init);
	const { headers } = response;
	if (init?.headers) {
		const added = isResponse(init) && addedCookiesOf(init);
		if (added) setAddedCookies(response, added);
		// A response to HEAD has no body, but may state the length that the body of a GET would have.
		if (content === '' && !isResponse(init) && headers.has('content-length')) return response;
		if (COMPRESSION.test(headers.get('content-encoding') ?? '')) headers.delete('content-encoding');
		headers.delete('transfer-encoding');
	}
	headers.set('content-length', `${byteLength(content)}`);
	return response;
}

/** A response with this data as JSON. */
export function json(data: unknown, init?: ResponseInit): Response {
	const response = text(JSON.stringify(data), init);
	if (!init?.headers || !response.headers.has('content-type')) {
		response.headers.set('content-type', 'application/json');
	}
	return response;
}

/** Percent-encodes the characters of a location that a header cannot carry. What is already percent-encoded stays as it is. */
export function encodeLocation(location: string): string {
	return location.replace(/[^ -~]+/g, (run) =>
		Array.from(
			new TextEncoder().encode(run),
			(byte) => `%${byte.toString(16).toUpperCase().padStart(2, '0')}`
		).join('')
	);
}

/** A redirect whose location may be relative and whose headers may be changed. */
export function redirectResponse(status: number, location: string): Response {
	return new Response(null, { status, headers: { location: encodeLocation(location) } });
}
