import type { IncomingMessage, ServerResponse } from 'node:http';
import { StatusError } from '../errors/error-kinds.js';
import { payloadTooLarge } from '../request/body-limit.js';
import { BodyTimeout } from './body-timeout.js';

/** How many milliseconds a half-read body is kept for its reader after the response has been sent. */
const ABANDONED_AFTER = 1000;

const DEFAULT_BODY_TIMEOUT = 60_000;

/** Receives the bytes of a body. A stream's controller is one. */
interface Sink {
	enqueue(chunk: Buffer): void;
	close(): void;
	error(reason: unknown): void;
}

/** A body is `streaming` when it is read chunk by chunk, and `collecting` when it is read all at once. */
type Reading = { phase: 'streaming' | 'collecting'; sink: Sink };
type State = { phase: 'unread' } | Reading | { phase: 'done' };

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
				pull: (controller) => this.#read({ phase: 'streaming', sink: controller }),
				cancel: () => {
					if (this.#state.phase !== 'collecting') this.#stop();
				}
			},
			{ highWaterMark: 0 }
		);
	}

	/** Reads the whole body without its stream. Returns `undefined` if the stream is already in use. */
	readAll(): Promise<Buffer<ArrayBuffer>> | undefined {
		if (this.#state.phase !== 'unread' || this.stream.locked) return;
		return new Promise((resolve, reject) => {
			const chunks: Buffer[] = [];
			const sink: Sink = {
				enqueue: (chunk) => void chunks.push(chunk),
				close: () => resolve(Buffer.concat(chunks)),
				error: reject
			};
			this.#read({ phase: 'collecting', sink });
			// This leaves the stream locked and used, as reading it to its end would.
			void this.stream.getReader().cancel();
		});
	}

	#read(reading: Reading): void {
		if (this.#state.phase === 'unread') this.#begin(reading);
		this.#waitForClient();
		this.#req.resume();
	}

	#begin(reading: Reading): void {
		const req = this.#req;
		this.#state = reading;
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
			if (this.#state.phase !== 'done') reading.sink.close();
			this.#stop();
		});
		if (reading.phase === 'streaming') this.#res?.once('finish', () => this.#discardIfAbandoned());
	}

	#onData = (chunk: Buffer): void => {
		const state = this.#state;
		if (!('sink' in state)) return;
		this.#received += chunk.length;
		if (this.#received > this.#limit) return this.#stop(payloadTooLarge(this.#limit));
		this.#timeout.stop(chunk.length);
		if (state.phase === 'streaming') this.#req.pause();
		else this.#waitForClient();
		this.#abandonedTimer?.refresh();
		state.sink.enqueue(chunk);
	};

	#waitForClient(): void {
		if (this.#state.phase !== 'done' && !this.#req.complete) this.#timeout.start();
	}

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
		if (error && 'sink' in state) state.sink.error(error);
	}
}
