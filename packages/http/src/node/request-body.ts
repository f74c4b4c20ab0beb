import type { IncomingMessage, ServerResponse } from 'node:http';
import { StatusError } from '../errors/error-kinds.js';
import { payloadTooLarge } from '../request/body-limit.js';
import { BodyTimeout } from './body-timeout.js';

/** How many milliseconds a half-read body is kept for its reader after the response has been sent. */
const ABANDONED_AFTER = 1000;

const DEFAULT_BODY_TIMEOUT = 60_000;

type Controller = ReadableStreamDefaultController<Uint8Array>;
type State = { phase: 'unread' } | { phase: 'reading'; controller: Controller } | { phase: 'done' };

/**
 * A request's body. It is read from the socket only when asked for. It fails with a 413 past `limit`
 * bytes, and with a 408 when the client is too slow. What is left unread is discarded, so that the
 * connection can be used again.
 */
export class RequestBody {
	readonly stream: ReadableStream<Uint8Array>;
	#req: IncomingMessage;
	#res: ServerResponse | undefined;
	#limit: number;
	#timeout: BodyTimeout;
	#state: State = { phase: 'unread' };
	#received = 0;
	#abandonedTimer: NodeJS.Timeout | undefined;

	constructor(
		req: IncomingMessage,
		limit: number,
		res?: ServerResponse,
		timeout: number = DEFAULT_BODY_TIMEOUT
	) {
		this.#req = req;
		this.#res = res;
		this.#limit = limit;
		this.#timeout = new BodyTimeout(timeout, () => {
			const message = `The request body came too slowly: ${this.#received} bytes, and then none in time.`;
			this.#stop(new StatusError(408, 'Request Timeout', message));
		});
		this.stream = new ReadableStream<Uint8Array>(
			{
				pull: (controller) => this.#read(controller),
				cancel: () => this.#stop()
			},
			{ highWaterMark: 0 }
		);
	}

	#read(controller: Controller): void {
		if (this.#state.phase === 'unread') this.#begin(controller);
		if (this.#state.phase === 'reading' && !this.#req.complete) this.#timeout.start();
		this.#req.resume();
	}

	#begin(controller: Controller): void {
		const req = this.#req;
		this.#state = { phase: 'reading', controller };
		if (Number(req.headers['content-length']) > this.#limit)
			return this.#stop(payloadTooLarge(this.#limit));
		if (req.readableDidRead || req.readableEnded) {
			const hint = 'Read it before responding, and mount this handler before any body parser.';
			return this.#stop(new Error(`The request body is gone. ${hint}`));
		}
		const onInterrupted = (): void => {
			if (this.#state.phase === 'done') return;
			this.#stop(
				new StatusError(400, 'Bad Request', 'The client left before its request body had come.')
			);
		};
		if (req.destroyed) return onInterrupted();
		req.on('data', this.#onData).on('error', onInterrupted).on('close', onInterrupted);
		req.on('end', () => {
			if (this.#state.phase !== 'done') controller.close();
			this.#stop();
		});
		this.#res?.once('finish', () => this.#discardIfAbandoned());
	}

	#onData = (chunk: Buffer): void => {
		const state = this.#state;
		if (state.phase !== 'reading') return;
		this.#received += chunk.length;
		if (this.#received > this.#limit) return this.#stop(payloadTooLarge(this.#limit));
		this.#timeout.stop(chunk.length);
		this.#req.pause();
		this.#abandonedTimer?.refresh();
		state.controller.enqueue(chunk);
	};

	#discardIfAbandoned(): void {
		if (this.#state.phase === 'done') return;
		const timer = setTimeout(() => {
			// The request is paused only while its reader has not asked for more.
			if (!this.#req.isPaused()) timer.refresh();
			else this.#stop(new Error('The request body was discarded: the response had been sent.'));
		}, ABANDONED_AFTER);
		this.#abandonedTimer = timer.unref();
	}

	#stop(error?: unknown): void {
		const state = this.#state;
		if (state.phase === 'done') return;
		this.#state = { phase: 'done' };
		clearTimeout(this.#abandonedTimer);
		this.#timeout.stop();
		this.#req.off('data', this.#onData).resume();
		if (error && state.phase === 'reading') state.controller.error(error);
	}
}
