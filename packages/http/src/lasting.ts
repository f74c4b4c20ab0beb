import { bufferedBody } from './buffered-response.js';
import type { Incoming } from './types.js';

/** What a server offers to work that outlasts its handler, such as an event stream or a socket. */
export interface LastingHost {
	/** The request that began it. */
	incoming: Incoming;
	/** Calls `end` when the server stops, and waits for a promise that it returns. The function that it gives takes that back. */
	onShutdown?: (end: () => unknown) => () => void;
	/** Runs the app's code as part of that request. */
	run?: <T>(code: () => T) => T;
	/** Is told of an unexpected error. A shutdown waits for a promise that it returns. */
	onError?: (error: unknown) => unknown;
}

const LASTING = /* @__PURE__ */ Symbol.for('kitlib.lasting');

type Marked = { [LASTING]?: (host: LastingHost) => void };

/** Asks the server that sends this body for its {@link LastingHost}. It may be given twice. */
export function markLasting(body: ReadableStream, receive: (host: LastingHost) => void): void {
	(body as Marked)[LASTING] = receive;
}

/** Gives a response's body its host, if it has asked for one. */
export function hostLasting(response: Response, host: () => LastingHost): void {
	if (bufferedBody(response) === undefined) (response.body as Marked | null)?.[LASTING]?.(host());
}
