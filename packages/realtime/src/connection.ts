import { byteSizeOf } from '@kitlib/http';
import { byteLength } from '@kitlib/http/encoding';
import { delayShutdown, type ConnectionContext } from '@kitlib/http/long-lived';
import type { Connection, Peer, Socket, SocketMessage, Wire } from '@kitlib/http/websocket';
import { captureAsyncContext } from './async-context.js';
import { subscribe } from './default-channels.js';
import { ABORT_GRACE } from './shutdown.js';
import { SlowSubscriberError } from './subscription.js';

const [GOING_AWAY, TOO_BIG, INTERNAL_ERROR, OVERLOADED] = [1001, 1009, 1011, 1013];
/** The bytes that are counted for each message that is being handled, on top of its size. */
const OVERHEAD = 4096;
/** When unfinished `message` calls hold this many bytes, reading pauses, and then the socket closes. */
const [PAUSE_AT, CLOSE_AT] = [1024 ** 2, 128 * 1024 ** 2];

function encode(message: unknown): SocketMessage {
	if (typeof message === 'string') return message;
	if (message instanceof ArrayBuffer) return new Uint8Array(message);
	if (!ArrayBuffer.isView(message)) return JSON.stringify(message) ?? 'null';
	return new Uint8Array(message.buffer, message.byteOffset, message.byteLength);
}

/** A close frame has room for 123 bytes of a reason. */
function fitReason(reason: string): string {
	return reason.slice(0, new TextEncoder().encodeInto(reason, new Uint8Array(123)).read);
}

/** Runs an app's `socket` for one client, within its limits, on any runtime. */
export class SocketConnection<Event, Data> implements Connection {
	readonly protocol: string;
	readonly maxMessageSize: number;
	#maxBufferedSize: number;
	#socket: Socket<Event, Data>;
	#context: Partial<ConnectionContext>;
	#peer: Peer<Event, Data>;
	#wire: Wire | undefined;
	#ended = new AbortController();
	#isClosed = false;
	#held = 0;
	#unregisterShutdown: (() => void) | undefined;
	/** The async context of the upgrade request. A runtime calls this connection from outside it. */
	#inContext = captureAsyncContext();
	#opening: Promise<void> | undefined;
	#unfinishedMessages = new Set<Promise<void>>();

	constructor(
		socket: Socket<Event, Data>,
		facts: Pick<Peer<Event, Data>, 'event' | 'data' | 'protocol'>,
		context: Partial<ConnectionContext>
	) {
		this.protocol = facts.protocol;
		this.maxMessageSize = byteSizeOf(socket.maxMessageSize ?? '1M', 'socket.maxMessageSize');
		this.#maxBufferedSize = byteSizeOf(socket.maxBufferedSize ?? '16M', 'socket.maxBufferedSize');
		this.#socket = socket;
		this.#context = context;
		const buffered = (): number => this.#wire?.bufferedAmount() ?? 0;
		this.#peer = {
			...facts,
			signal: this.#ended.signal,
			get bufferedAmount() {
				return buffered();
			},
			send: (message) => this.#send(encode(message)),
			close: (code = 1000, reason = '') => this.#close(code, reason),
			subscribe: (channel, options) => this.#forward(channel, options)
		};
	}

	opened(wire: Wire): void {
		this.#wire = wire;
		this.#unregisterShutdown = this.#context.onShutdown?.(() =>
			this.#close(GOING_AWAY, 'The server is stopping')
		);
		this.#opening = this.#call(() => this.#socket.open?.(this.#peer));
	}

	received(message: SocketMessage): void {
		if (this.#ended.signal.aborted) return;
		const size = typeof message === 'string' ? byteLength(message) : message.length;
		if (size > this.maxMessageSize) return this.#close(TOO_BIG, 'The message is too large');
		if (this.#held > CLOSE_AT)
			return this.#close(OVERLOADED, 'Messages come faster than they are handled');
		this.#hold(size + OVERHEAD);
		const handling = this.#call(() => this.#socket.message?.(this.#peer, message));
		this.#unfinishedMessages.add(handling);
		void handling.then(() => {
			this.#unfinishedMessages.delete(handling);
			this.#hold(-size - OVERHEAD);
		});
	}

	closed(code: number, reason: string): void {
		if (this.#isClosed || !this.#wire) return;
		this.#isClosed = true;
		this.#unregisterShutdown?.();
		this.#ended.abort();
		const closing = this.#call(() => this.#socket.close?.(this.#peer, { code, reason }));
		const { onShutdown } = this.#context;
		delayShutdown(onShutdown, Promise.all([...this.#unfinishedMessages, closing]));
		// `open` may be a loop that is meant to last as long as the socket.
		if (this.#opening) delayShutdown(onShutdown, this.#opening, ABORT_GRACE);
	}

	#openWire(): Wire {
		if (this.#wire) return this.#wire;
		throw new Error('A runtime must call `opened` before it uses a connection.');
	}

	#hold(bytes: number): void {
		const wasFull = this.#held > PAUSE_AT;
		this.#held += bytes;
		const isFull = this.#held > PAUSE_AT;
		if (isFull !== wasFull && !this.#isClosed) this.#openWire().setPaused?.(isFull);
	}

	#send(message: SocketMessage): void {
		if (this.#ended.signal.aborted) return;
		const wire = this.#openWire();
		if (wire.bufferedAmount() <= this.#maxBufferedSize) wire.send(message);
		else this.#close(OVERLOADED, 'The client reads too slowly');
	}

	#close(code: number, given: string): void {
		if (this.#ended.signal.aborted) return;
		const reason = fitReason(given);
		const wire = this.#openWire();
		wire.setPaused?.(false);
		wire.close(code, reason);
		// The app need not wait for a client that may never answer.
		this.closed(code, reason);
	}

	#forward(
		channel: string,
		{ channels, ...options }: Parameters<Peer['subscribe']>[1] = {}
	): ReturnType<Peer['subscribe']> {
		const messages = (channels?.subscribe ?? subscribe)(channel, {
			...options,
			signal: this.#ended.signal
		});
		void this.#call(async () => {
			for await (const message of messages) this.#send(JSON.stringify(message) ?? 'null');
		});
		return messages;
	}

	#call(code: () => unknown): Promise<void> {
		return this.#inContext(() => this.#runReporting(code));
	}

	async #runReporting(code: () => unknown): Promise<void> {
		try {
			await (this.#context.run ? this.#context.run(code) : code());
		} catch (error) {
			if (this.#ended.signal.aborted && (error as Error | undefined)?.name === 'AbortError') return;
			const reported = (this.#context.onError ?? console.error)(error);
			this.#close(
				error instanceof SlowSubscriberError ? OVERLOADED : INTERNAL_ERROR,
				'Internal Error'
			);
			await reported;
		}
	}
}
