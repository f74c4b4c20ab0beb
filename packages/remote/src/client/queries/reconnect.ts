/** The first and the longest pause between two attempts to connect, in milliseconds. */
const FIRST_DELAY = 250;
const MAX_DELAY = 30_000;

/** A connection that {@link stayConnected} keeps open. */
export interface Connection {
	/** Connects, and reads until the connection ends. It calls `onMessage` for each message. */
	listen(signal: AbortSignal, onMessage: () => void): Promise<void>;
	/** Whether the server has said that no more will come. */
	isDone(): boolean;
	/** Is called when `listen` has failed. */
	onError(error: unknown): void;
	/** Is called before each pause. */
	onDisconnect(): void;
}

/** Connects again and again, with growing pauses, until the server is done or `signal` aborts. */
export async function stayConnected(connection: Connection, signal: AbortSignal): Promise<void> {
	const hasEnded = (): boolean => signal.aborted || connection.isDone();
	// The caller may be rendering, and Svelte forbids changes of state there.
	await Promise.resolve();
	for (let failures = 0; !signal.aborted; failures += 1) {
		const attempt = new AbortController();
		const abort = (): void => attempt.abort();
		signal.addEventListener('abort', abort, { signal: attempt.signal });
		// Without this, a connection may stay silent for minutes after the network has gone.
		globalThis.addEventListener?.('offline', abort, { signal: attempt.signal });
		try {
			await connection.listen(attempt.signal, () => {
				failures = 0;
			});
		} catch (error) {
			if (!hasEnded()) connection.onError(error);
		}
		abort();
		if (hasEnded()) return;
		connection.onDisconnect();
		await pause(retryDelay(failures), signal);
	}
}

/** The random part keeps all browsers from coming back at the same moment after a restart. */
function retryDelay(failures: number): number {
	if (globalThis.navigator?.onLine === false) return MAX_DELAY;
	return Math.min(FIRST_DELAY * 2 ** failures, MAX_DELAY) * (0.75 + Math.random() / 2);
}

/** Waits. It ends early if the network comes back or the signal aborts. */
function pause(milliseconds: number, signal: AbortSignal): Promise<void> {
	return new Promise((resolve) => {
		const timer = setTimeout(end, milliseconds);
		function end(): void {
			clearTimeout(timer);
			globalThis.removeEventListener?.('online', end);
			signal.removeEventListener('abort', end);
			resolve();
		}
		globalThis.addEventListener?.('online', end);
		signal.addEventListener('abort', end);
	});
}
