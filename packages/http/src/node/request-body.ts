import type { IncomingMessage, ServerResponse } from 'node:http';
import { payloadTooLarge } from '../body-limit.js';
import { StatusError } from '../errors.js';

/** How long, in milliseconds, a half-read body may lie untouched once the response has gone. */
const ABANDONED_AFTER = 1000;

/**
 * The request's body as a stream that reads from the socket only when asked, and fails with a 413
 * past `limit` bytes. What is left unread is discarded, so the connection stays usable.
 */
export function requestBody(
	req: IncomingMessage,
	limit: number,
	res?: ServerResponse
): ReadableStream<Uint8Array> {
	let controller: ReadableStreamDefaultController<Uint8Array>;
	let state: 'new' | 'reading' | 'done' = 'new';
	let received = 0;
	let abandoned: NodeJS.Timeout | undefined;

	function stop(reason?: unknown): void {
		if (state === 'done') return;
		state = 'done';
		clearTimeout(abandoned);
		req.off('data', take).resume();
		if (reason) controller.error(reason);
	}

	function take(chunk: Buffer): void {
		received += chunk.length;
		if (received > limit) return stop(payloadTooLarge(limit));
		req.pause();
		abandoned?.refresh();
		controller.enqueue(chunk);
	}

	function interrupted(): void {
		if (state === 'done') return;
		stop(new StatusError(400, 'Bad Request', 'The client left before its request body had come.'));
	}

	function watchForNeglect(): void {
		if (state === 'done') return;
		abandoned = setTimeout(() => {
			if (!req.isPaused()) abandoned!.refresh();
			else stop(new Error('The request body was discarded: the response had been sent.'));
		}, ABANDONED_AFTER).unref();
	}

	function begin(): void {
		state = 'reading';
		if (Number(req.headers['content-length']) > limit) return stop(payloadTooLarge(limit));
		if (req.readableDidRead || req.readableEnded) {
			const hint = 'Read it before responding, and mount this handler before any body parser.';
			return stop(new Error(`The request body is gone. ${hint}`));
		}
		if (req.destroyed) return interrupted();
		req.on('data', take).on('error', interrupted).on('close', interrupted);
		req.once('end', () => {
			if (state !== 'done') controller.close();
			stop();
		});
		res?.once('finish', watchForNeglect);
	}

	return new ReadableStream<Uint8Array>(
		{
			start: (given) => void (controller = given),
			pull() {
				if (state === 'new') begin();
				req.resume();
			},
			cancel: () => stop()
		},
		{ highWaterMark: 0 }
	);
}
