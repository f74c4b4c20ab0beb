import type { ServerResponse } from 'node:http';
import type { Socket } from 'node:net';
import { bufferedBody } from '../responses/buffered-response.js';
import { isFetched, outdatedHeaders } from '../responses/fetched.js';
import { hasControlCharacter } from '../responses/header-values.js';

/** How many milliseconds a refused client may go on sending. */
const LINGER = 1000;

/** Node copies a text to put its headers before it, unless they are on their way already. */
const LONG_TEXT = 65_536;

/** Closing over unread bytes resets a connection, and the client may then never see its answer. */
function linger(socket: Socket): void {
	socket.destroySoon = () => {
		socket.end();
		setTimeout(() => socket.destroy(), LINGER).unref();
	};
}

/** Gives the length that it has announced, or `NaN`. */
function writeHead(res: ServerResponse, response: Response): number {
	const headers: Record<string, string | string[]> = {};
	for (const [name, value] of response.headers) {
		// Node would refuse it too, but only after the headers before it had changed `res` for good.
		if (hasControlCharacter(value)) {
			throw new TypeError(`The value of the response’s "${name}" header has a control character.`);
		}
		if (name !== 'set-cookie') headers[name] = value;
		// Middleware in front of this handler may have set cookies of its own.
		else
			((headers[name] ??= [res.getHeader(name) ?? []].flat().map(String)) as string[]).push(value);
	}
	if (isFetched(response)) {
		for (const name of outdatedHeaders(response.headers)) delete headers[name];
	}
	// The rest of a refused upload is not worth waiting for.
	if (
		(response.status === 413 || response.status === 408) &&
		!res.req.complete &&
		res.req.httpVersionMajor < 2
	) {
		headers.connection = 'close';
		linger(res.req.socket);
	}
	res.writeHead(response.status, headers);
	return Number(headers['content-length']);
}

function drained(res: ServerResponse): Promise<void> {
	return new Promise((resolve) => {
		const done = (): void => {
			res.off('drain', done).off('close', done);
			resolve();
		};
		res.on('drain', done).on('close', done);
	});
}

/** A client would wait for the rest of a short body, and take the rest of a long one for its next answer. */
function wrongLength(length: number): Error {
	return new Error(
		`The response’s body does not have the ${length} bytes that its content-length says.`
	);
}

async function pump(
	res: ServerResponse,
	body: ReadableStream<Uint8Array>,
	length: number
): Promise<void> {
	const reader = body.getReader();
	const cancel = (): void => void reader.cancel(new Error('The client left.')).catch(() => {});
	if (res.destroyed) return cancel();
	res.once('close', cancel);
	// The headers leave with the first chunk, unless that keeps the client waiting.
	const flush = setImmediate(() => res.flushHeaders());
	let sent = 0;
	try {
		for (let next = await reader.read(); !next.done; next = await reader.read()) {
			clearImmediate(flush);
			if ((sent += Buffer.byteLength(next.value)) > length) throw wrongLength(length);
			if (!res.write(next.value) && !res.destroyed) await drained(res);
		}
		if (sent < length) throw wrongLength(length);
		res.end();
	} catch (error) {
		// The status has gone, so a broken connection is the only way left to say that it failed.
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
	if (body && res.req.method !== 'HEAD') return pump(res, body, length);
	body?.cancel().catch(() => {});
	if (text && text.length > LONG_TEXT) res.flushHeaders();
	res.end(res.req.method === 'HEAD' ? undefined : text);
}

/** {@link sendResponse}, whose promise does not wait for the end of the body. */
export async function setResponse(res: ServerResponse, response: Response): Promise<void> {
	void sendResponse(res, response);
}
