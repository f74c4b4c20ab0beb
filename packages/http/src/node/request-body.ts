import type { IncomingMessage, ServerResponse } from 'node:http';
import { payloadTooLarge } from '../request/body-limit.js';
import { StatusError } from '../errors/error-kinds.js';

/** How many milliseconds a half-read body may lie untouched, once the response has gone. */
const ABANDONED_AFTER = 1000;

const DEFAULT_BODY_TIMEOUT = 60_000;

/** Where a body's bytes go. */
interface Sink {
	enqueue(chunk: Buffer): void;
	close(): void;
	error(reason: unknown): void;
}

/**
 * A request's body. It is read from the socket only when asked for, and fails with a 413 past `limit`
 * bytes, or a 408 when the client is too slow. What is left unread is discarded, so the connection
 * stays usable.
 */
export class RequestBody {
	readonly stream: ReadableStream<Uint8Array>;
	#req: IncomingMessage;
	#res: ServerResponse | undefined;
	#limit: number;
	#timeout: number;
	#sink!: Sink;
	#state: 'new' | 'streaming' | 'gathering' | 'done' = 'new';
	#received = 0;
	#abandoned: NodeJS.Timeout | undefined;
	/** The milliseconds that the client may still keep a read waiting. Each byte earns it one. */
	#patience: number;
	#waiting: { since: number; timer: NodeJS.Timeout } | undefined;

	constructor(
		req: IncomingMessage,
		limit: number,
		res?: ServerResponse,
		timeout: number = DEFAULT_BODY_TIMEOUT
	) {
		this.#req = req;
		this.#res = res;
		this.#limit = limit;
		this.#timeout = this.#patience = timeout;
		this.stream = new ReadableStream<Uint8Array>(
			{
				start: (controller) => void (this.#sink = controller),
				pull: () => this.#pull('streaming'),
				cancel: () => void (this.#state === 'gathering' || this.#stop())
			},
			{ highWaterMark: 0 }
		);
	}

	/** All of the body, past its stream, which then counts as read. Nothing if that has been touched. */
	whole(): Promise<Buffer> | undefined {
		if (this.#state !== 'new' || this.stream.locked) return;
		return new Promise((resolve, error) => {
			const chunks: Buffer[] = [];
			const close = (): void => resolve(chunks.length === 1 ? chunks[0]! : Buffer.concat(chunks));
			this.#sink = { enqueue: (chunk) => void chunks.push(chunk), close, error };
			this.#pull('gathering');
			void this.stream.cancel();
		});
	}

	#pull(mode: 'streaming' | 'gathering'): void {
		if (this.#state === 'new') this.#begin(mode);
		this.#wait();
		this.#req.resume();
	}

	#begin(mode: 'streaming' | 'gathering'): void {
		const req = this.#req;
		this.#state = mode;
		if (Number(req.headers['content-length']) > this.#limit)
			return this.#stop(payloadTooLarge(this.#limit));
		if (req.readableDidRead || req.readableEnded) {
			const hint = 'Read it before responding, and mount this handler before any body parser.';
			return this.#stop(new Error(`The request body is gone. ${hint}`));
		}
		const interrupted = (): void => {
			if (this.#state === 'done') return;
			this.#stop(
				new StatusError(400, 'Bad Request', 'The client left before its request body had come.')
			);
		};
		if (req.destroyed) return interrupted();
		req.on('data', this.#take).on('error', interrupted).on('close', interrupted);
		req.on('end', () => {
			if (this.#state !== 'done') this.#sink.close();
			this.#stop();
		});
		if (mode === 'streaming') this.#res?.once('finish', () => this.#watchForNeglect());
	}

	#take = (chunk: Buffer): void => {
		this.#received += chunk.length;
		if (this.#received > this.#limit) return this.#stop(payloadTooLarge(this.#limit));
		this.#endWait(chunk.length);
		if (this.#state === 'streaming') this.#req.pause();
		else this.#wait();
		this.#abandoned?.refresh();
		this.#sink.enqueue(chunk);
	};

	#wait(): void {
		if (this.#state === 'done' || this.#req.complete || this.#waiting || this.#timeout === Infinity)
			return;
		const message = `The request body came too slowly: ${this.#received} bytes, and then none in time.`;
		const expire = (): void => this.#stop(new StatusError(408, 'Request Timeout', message));
		this.#waiting = {
			since: Date.now(),
			timer: setTimeout(expire, Math.max(this.#patience, 0)).unref()
		};
	}

	#endWait(earned: number): void {
		const waited = this.#waiting ? Date.now() - this.#waiting.since : 0;
		clearTimeout(this.#waiting?.timer);
		this.#patience = Math.min(this.#timeout, this.#patience + earned - waited);
		this.#waiting = undefined;
	}

	#watchForNeglect(): void {
		if (this.#state === 'done') return;
		this.#abandoned = setTimeout(() => {
			if (!this.#req.isPaused()) this.#abandoned!.refresh();
			else this.#stop(new Error('The request body was discarded: the response had been sent.'));
		}, ABANDONED_AFTER).unref();
	}

	#stop(reason?: unknown): void {
		if (this.#state === 'done') return;
		this.#state = 'done';
		clearTimeout(this.#abandoned);
		this.#endWait(0);
		this.#req.off('data', this.#take).resume();
		if (reason) this.#sink.error(reason);
	}
}
