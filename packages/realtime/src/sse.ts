import { toIncoming } from '@kitlib/http';
import {
	askForConnectionContext,
	delayShutdown,
	type ConnectionContext
} from '@kitlib/http/long-lived';
import { captureAsyncContext } from './async-context.js';
import { assertDelay } from './delay.js';
import { formatEvent, type ServerSentEvent } from './event-format.js';
import { ABORT_GRACE } from './shutdown.js';

/** What the source of a stream is told. */
export interface SseContext {
	/** Aborts when the client leaves or the server stops. Pass it to whatever the source waits for. */
	signal: AbortSignal;
	/** The id of the last event that a reconnecting client has had. */
	lastEventId: string | undefined;
}

/** Gives the events of one stream. It is called when the response is first read. */
export type EventSourceFunction = (context: SseContext) => AsyncIterable<ServerSentEvent>;

/** The options of {@link sse}. kitlib's server supplies `request`, `onError` and `onShutdown` itself. */
export interface SseOptions extends Pick<ConnectionContext, 'onError' | 'onShutdown'> {
	/** The source of `lastEventId`. Its signal ends the stream too. */
	request?: Request;
	/** Milliseconds of silence after which a comment is sent, or 0 for none. 15,000 by default. */
	heartbeat?: number;
	headers?: HeadersInit;
}

const HEADERS = {
	'content-type': 'text/event-stream',
	// `no-transform` stops proxies that compress from buffering the stream. `x-accel-buffering` stops nginx.
	'cache-control': 'no-cache, no-store, no-transform',
	'x-accel-buffering': 'no'
};

const encoder = /* @__PURE__ */ new TextEncoder();

/** Browsers send the id as UTF-8, and hosts read a header as Latin-1. */
function decodeId(header: string | null | undefined): string | undefined {
	if (!header || !/^[\0-\xff]*$/.test(header)) return header || undefined;
	try {
		const bytes = Uint8Array.from(header, (character) => character.charCodeAt(0));
		return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
	} catch {
		return header;
	}
}

/** The source of one response's body. It asks for the next event only when the client has read the last one. */
class EventPump implements UnderlyingDefaultSource<Uint8Array> {
	connection: Partial<ConnectionContext> = {};
	#source: EventSourceFunction;
	#options: SseOptions;
	#stopped = new AbortController();
	#controller!: ReadableStreamDefaultController<Uint8Array>;
	#events: AsyncIterator<ServerSentEvent> | undefined;
	#begun = false;
	#timer: ReturnType<typeof setInterval> | undefined;
	#unregisterShutdown: (() => void) | undefined;
	/** The async context in which `sse` was called. The body is read from outside it. */
	#inContext = captureAsyncContext();
	#pulling: Promise<void> | undefined;

	constructor(source: EventSourceFunction, options: SseOptions) {
		this.#source = source;
		this.#options = options;
	}

	start(controller: ReadableStreamDefaultController<Uint8Array>): void {
		this.#controller = controller;
	}

	pull(): Promise<void> {
		this.#pulling = this.#inContext(() => this.#sendNext());
		return this.#pulling;
	}

	async #sendNext(): Promise<void> {
		const { signal } = this.#stopped;
		const { heartbeat = 15_000 } = this.#options;
		if (!this.#begun && !signal.aborted) this.#begin();
		if (signal.aborted) return;
		if (heartbeat > 0) this.#timer = setInterval(() => this.#sendHeartbeat(), heartbeat);
		try {
			const next = await this.#run(() => {
				this.#events ??= this.#open();
				return this.#events.next();
			});
			if (signal.aborted) return;
			if (next.done) this.#end();
			else this.#controller.enqueue(encoder.encode(formatEvent(next.value)));
		} catch (error) {
			const reported = this.#report(error);
			this.#end();
			await reported;
		} finally {
			clearInterval(this.#timer);
		}
	}

	cancel(): void {
		if (this.#stopped.signal.aborted) return;
		this.#stopped.abort();
		clearInterval(this.#timer);
		this.#unregisterShutdown?.();
		this.#options.request?.signal.removeEventListener('abort', this.#end);
		const { onShutdown = this.connection.onShutdown } = this.#options;
		const ending = this.#inContext(() => this.#endSource());
		delayShutdown(onShutdown, Promise.all([this.#pulling, ending]), ABORT_GRACE);
	}

	async #endSource(): Promise<void> {
		try {
			await this.#run(() => this.#events?.return?.());
		} catch (error) {
			await this.#report(error);
		}
	}

	#begin(): void {
		const { request, onShutdown = this.connection.onShutdown } = this.#options;
		this.#begun = true;
		// Some hosts hold the headers back until there is a byte of the body.
		this.#sendHeartbeat();
		if (request?.signal.aborted) return this.#end();
		request?.signal.addEventListener('abort', this.#end);
		this.#unregisterShutdown = onShutdown?.(this.#end);
	}

	#open(): AsyncIterator<ServerSentEvent> {
		const { request } = this.#options;
		const incoming = request ? toIncoming(request) : this.connection.incoming;
		const lastEventId = decodeId(incoming?.header('last-event-id'));
		return this.#source({ signal: this.#stopped.signal, lastEventId })[Symbol.asyncIterator]();
	}

	/** Sends a comment, to show that the stream is alive. A client that has bytes left to read needs none. */
	#sendHeartbeat(): void {
		if (this.#controller.desiredSize === 0) this.#controller.enqueue(encoder.encode(':\n\n'));
	}

	#end = (): void => {
		if (!this.#stopped.signal.aborted) this.#controller.close();
		this.cancel();
	};

	#run<T>(code: () => T): T {
		return this.connection.run ? this.connection.run(code) : code();
	}

	#report(error: unknown): unknown {
		// Code that was given the signal throws an AbortError when it aborts. That is not a failure.
		if (this.#stopped.signal.aborted && (error as Error | undefined)?.name === 'AbortError') return;
		return (this.#options.onError ?? this.connection.onError ?? console.error)(error);
	}
}

/**
 * A response of server-sent events. The source runs only as fast as the client reads. When the client
 * leaves, `signal` aborts and the source is ended, so its `finally` runs.
 */
export function sse(source: EventSourceFunction, options: SseOptions = {}): Response {
	if (typeof source !== 'function') {
		throw new TypeError('sse takes a function, as in sse(async function* ({ signal }) { … }).');
	}
	assertDelay('heartbeat', options.heartbeat ?? 0, 0);
	const pump = new EventPump(source, options);
	const body = new ReadableStream(
		{
			start: (controller) => pump.start(controller),
			pull: () => pump.pull(),
			cancel: () => pump.cancel()
		},
		{ highWaterMark: 0 }
	);
	const headers = new Headers(options.headers);
	for (const [name, value] of Object.entries(HEADERS))
		if (!headers.has(name)) headers.set(name, value);
	const response = new Response(body, { headers });
	// A runtime may give the response another stream than the one that it was made with.
	askForConnectionContext(response.body ?? body, (context) => {
		// The server may answer twice. The first context has the endpoint's own event, so it wins.
		pump.connection = { ...context, ...pump.connection };
	});
	return response;
}
