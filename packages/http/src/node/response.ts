import type { OutgoingHttpHeaders, ServerResponse } from 'node:http';
import { bufferedBody } from '../responses/buffered-response.js';
import { isFetched, outdatedHeaders } from '../responses/fetched.js';
import { hasControlCharacter } from '../responses/header-values.js';
import { closeAfterRefusal, waitForDrain } from './connection.js';

/** The response's headers in the form that Node takes. */
function headersOf(res: ServerResponse, response: Response): OutgoingHttpHeaders {
	const headers: OutgoingHttpHeaders = {};
	const cookies: string[] = [];
	for (const [name, value] of response.headers) {
		// Node would refuse it too, but by then the earlier headers would have changed `res` for good.
		if (hasControlCharacter(value)) {
			throw new TypeError(`The value of the response’s "${name}" header has a control character.`);
		}
		if (name === 'set-cookie') cookies.push(value);
		else headers[name] = value;
	}
	if (cookies.length > 0) {
		// Middleware in front of this handler may have set cookies of its own.
		const earlier = res.getHeader('set-cookie');
		headers['set-cookie'] = earlier ? [earlier, cookies].flat().map(String) : cookies;
	}
	if (isFetched(response)) {
		for (const name of outdatedHeaders(response.headers)) delete headers[name];
	}
	return headers;
}

/** Writes the status and the headers. Returns the `content-length`, or `NaN` if there is none. */
function writeHead(res: ServerResponse, response: Response): number {
	const { req } = res;
	const headers = headersOf(res, response);
	const refusesBody = response.status === 413 || response.status === 408;
	// The rest of a refused upload is not worth waiting for.
	if (refusesBody && !req.complete && req.httpVersionMajor < 2) {
		const { socket } = req;
		headers.connection = 'close';
		// Node calls this method once it has written a response that closes the connection.
		socket.destroySoon = () => closeAfterRefusal(socket);
	}
	res.writeHead(response.status, headers);
	return Number(headers['content-length']);
}

/** A client would wait for the rest of a body that is too short, and read the end of one that is too long as the next response. */
function wrongLength(length: number): Error {
	return new Error(
		`The response’s body does not have the ${length} bytes that its content-length says.`
	);
}

async function writeStream(
	res: ServerResponse,
	body: ReadableStream<Uint8Array>,
	length: number
): Promise<void> {
	const reader = body.getReader();
	const cancel = (): void => void reader.cancel(new Error('The client left.')).catch(() => {});
	if (res.destroyed) return cancel();
	res.once('close', cancel);
	// The headers are sent with the first chunk if that is ready now, and otherwise by themselves.
	const flush = setImmediate(() => res.flushHeaders());
	let sent = 0;
	try {
		for (let next = await reader.read(); !next.done; next = await reader.read()) {
			clearImmediate(flush);
			sent += Buffer.byteLength(next.value);
			if (sent > length) throw wrongLength(length);
			if (!res.write(next.value) && !res.destroyed) await waitForDrain(res);
		}
		if (sent < length) throw wrongLength(length);
		res.end();
	} catch (error) {
		// The status has been sent, so breaking the connection is the only way left to report the failure.
		if (!res.destroyed) console.error(error);
		cancel();
		res.destroy();
	} finally {
		clearImmediate(flush);
		res.off('close', cancel);
	}
}

function fail(res: ServerResponse, cause: unknown): void {
	console.error(cause);
	if (res.headersSent) return void res.destroy();
	for (const name of res.getHeaderNames()) res.removeHeader(name);
	const body = 'Internal Error';
	const headers = { 'content-type': 'text/plain', 'content-length': body.length };
	res.writeHead(500, 'Internal Server Error', headers).end(body);
}

/**
 * Writes a `Response` to Node's. It honours backpressure, cancels the body if the client leaves,
 * and never throws. The promise, if there is one, settles when a streamed body has ended.
 */
export function sendResponse(res: ServerResponse, response: Response): void | Promise<void> {
	const text = bufferedBody(response);
	const body = text === undefined ? response.body : null;
	if (body?.locked || response.bodyUsed) {
		return fail(res, new Error('The response’s body was already read. Read response.clone().'));
	}
	let length: number;
	try {
		length = writeHead(res, response);
	} catch (error) {
		body?.cancel().catch(() => {});
		return fail(res, error);
	}
	if (body && res.req.method !== 'HEAD') return writeStream(res, body, length);
	body?.cancel().catch(() => {});
	res.end(res.req.method === 'HEAD' ? undefined : text);
}

/** Like {@link sendResponse}, but its promise does not wait for the end of the body. */
export async function setResponse(res: ServerResponse, response: Response): Promise<void> {
	void sendResponse(res, response);
}
