import type { ByteSize } from '../request/body-limit.js';
import type { MaybePromise, RequestEvent } from '../types.js';

/** How one subscriber listens. */
export interface SubscribeOptions {
	/** Ends the subscription. */
	signal?: AbortSignal;
	/** How much JSON may wait to be taken. 8 MiB by default. */
	maxBacklog?: ByteSize;
	/** Past the backlog: `'error'`, the default, ends the subscription, and `'drop'` forgets the oldest messages. */
	overflow?: 'error' | 'drop';
	/** Gives the message to deliver where others may have been lost, to a broker's outage or to `'drop'`. */
	onGap?: () => unknown;
}

/** The messages of a channel, from the moment of subscribing. Leaving a loop over it ends it. */
export interface Subscription<Message> extends AsyncIterableIterator<Message> {
	/** Resolves once the broker sends this channel's messages here, or the subscription has ended. */
	readonly ready: Promise<void>;
	close(): void;
}

/** A text or a binary message. */
export type SocketMessage = string | Uint8Array;

/** Why a socket has closed. The code is 1006 if the connection broke. */
export interface SocketClose {
	code: number;
	reason: string;
}

/** What a peer can subscribe to, such as the result of `createChannels` of `@kitlib/realtime`. */
export interface ChannelSource {
	subscribe<Message = unknown>(channel: string, options?: SubscribeOptions): Subscription<Message>;
}

/** One connected client. */
export interface Peer<Event = RequestEvent, Data = unknown> {
	/** The event of the upgrade request, with its `locals`, `params` and `cookies`. */
	readonly event: Event;
	/** What `upgrade` returned. */
	data: Data;
	/** The subprotocol that was agreed on, or an empty string. */
	readonly protocol: string;
	/** Aborts when the socket closes. */
	readonly signal: AbortSignal;
	/** The bytes that were sent and have not left yet. Cloudflare always says 0. */
	readonly bufferedAmount: number;
	/** Sends text or bytes as they are, and anything else as JSON. After the close it does nothing. */
	send(message: unknown): void;
	/** `code` is 1000 by default. */
	close(code?: number, reason?: string): void;
	/** Sends the client each message of a channel, as JSON, until the socket or the result is closed. */
	subscribe(
		channel: string,
		options?: Omit<SubscribeOptions, 'signal'> & { channels?: ChannelSource }
	): Pick<Subscription<unknown>, 'ready' | 'close'>;
}

/** The `socket` of an endpoint. Its functions are called in order, but none waits for the one before it to finish. */
export interface Socket<Event = RequestEvent, Data = unknown> {
	/** Runs before the handshake. It refuses by throwing or by returning a `Response`, and any other result is `peer.data`. */
	upgrade?(event: Event): MaybePromise<Data | Response>;
	open?(peer: Peer<Event, Data>): unknown;
	message?(peer: Peer<Event, Data>, message: SocketMessage): unknown;
	/** Runs once for each socket that opened, whoever closed it. */
	close?(peer: Peer<Event, Data>, why: SocketClose): unknown;
	/** The subprotocols that the socket supports, with the preferred one first. */
	protocols?: string[];
	/** A larger message closes the socket with 1009. 1 MiB by default. */
	maxMessageSize?: ByteSize;
	/** A client that has this much still to read is closed with 1013. 16 MiB by default. */
	maxBufferedSize?: ByteSize;
}

/** A runtime's own socket, as far as a {@link Connection} needs it. */
export interface Wire {
	send(message: SocketMessage): void;
	close(code: number, reason: string): void;
	bufferedAmount(): number;
	/** Stops or resumes reading, where the runtime can. */
	setPaused?(paused: boolean): void;
}

/** An accepted socket. The runtime calls its methods as things happen, and none of them throws. */
export interface Connection {
	readonly protocol: string;
	readonly maxMessageSize: number;
	opened(wire: Wire): void;
	received(message: SocketMessage): void;
	closed(code: number, reason: string): void;
}

/** Completes one request's handshake, with these headers added. It gives the response that the runtime expects. */
export type Upgrader = (connection: Connection, headers: Headers) => MaybePromise<Response>;
