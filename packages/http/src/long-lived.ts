// `@kitlib/http/long-lived`: an event stream or a WebSocket stays open after its handler has returned.
// This is how it learns of its request, and of the server's shutdown.
import { bufferedBody } from './responses/buffered-response.js';
import type { Incoming } from './types.js';

/** What a server gives to a connection that stays open, such as an event stream or a WebSocket. */
export interface ConnectionContext {
	/** The request that opened the connection. */
	incoming: Incoming;
	/**
	 * Calls `end` when the server stops. If `end` returns a promise, the server waits for it.
	 * Returns a function that unregisters `end`.
	 */
	onShutdown?: (end: () => unknown) => () => void;
	/** Runs the app's code as a part of that request, so that `getRequestEvent` works in it. */
	run?: <T>(code: () => T) => T;
	/** Reports an unexpected error. If it returns a promise, a shutdown waits for that. */
	onError?: (error: unknown) => unknown;
}

const RECEIVER = /* @__PURE__ */ Symbol.for('kitlib.lasting');

type AskingBody = ReadableStream & { [RECEIVER]?: (context: ConnectionContext) => void };

/**
 * Asks the server that will send this body for a {@link ConnectionContext}. `receive` may be called
 * twice, or never if the server is not kitlib's.
 */
export function askForConnectionContext(
	body: ReadableStream,
	receive: (context: ConnectionContext) => void
): void {
	const asking: AskingBody = body;
	asking[RECEIVER] = receive;
}

/** Gives a {@link ConnectionContext} to a response's body. `create` is called only if the body has asked for one. */
export function giveConnectionContext(response: Response, create: () => ConnectionContext): void {
	// Reading `body` would make a stream for a response that needs none.
	if (bufferedBody(response) !== undefined) return;
	const body: AskingBody | null = response.body;
	body?.[RECEIVER]?.(create());
}

/** After this many milliseconds, work that has lost its client is assumed to be endless, and is forgotten. */
const FORGET_AFTER = 10 * 60_000;

/** Makes a host's shutdown wait for work that goes on after its client has left, for at most `limit` milliseconds from now. */
export function delayShutdown(
	onShutdown: ConnectionContext['onShutdown'],
	work: Promise<unknown>,
	limit?: number
): void {
	if (!onShutdown) return;
	let timer: ReturnType<typeof setTimeout> | undefined;
	const over = new Promise<void>((resolve) => {
		const finish = (): void => resolve();
		work.then(finish, finish);
		timer = setTimeout(finish, limit ?? FORGET_AFTER);
		if (limit === undefined) timer.unref?.();
	});
	const forget = onShutdown(() => over);
	void over.then(() => {
		clearTimeout(timer);
		forget();
	});
}
