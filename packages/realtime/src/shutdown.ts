/** The streams, sockets and other work that a server ends or waits for when it stops. */
export interface Shutdown {
	/**
	 * Calls `end` at the shutdown, or soon if that has begun, and waits for a promise that it returns.
	 * It returns a function that unregisters `end`.
	 */
	onShutdown: (end: () => unknown) => () => void;
	/** Makes the shutdown wait for some work, such as the answer to a request. */
	waitUntil: (work: PromiseLike<unknown>) => void;
	/** Ends all that is open, and all that opens later. It resolves once no work is left, and may be called again. */
	shutdown: () => Promise<void>;
}

/** Makes a {@link Shutdown}. An `AbortSignal` would take quadratic time for thousands of listeners. */
export function createShutdown(): Shutdown {
	const open = new Set<() => unknown>();
	const waiting: Array<() => void> = [];
	let unfinished = 0;
	let begun = false;

	function finishOne(): void {
		unfinished -= 1;
		if (!begun || unfinished > 0) return;
		if (open.size > 0) endAll();
		else for (const resolve of waiting.splice(0)) resolve();
	}

	function waitUntil(work: PromiseLike<unknown>): void {
		unfinished += 1;
		work.then(finishOne, finishOne);
	}

	async function endOne(end: () => unknown): Promise<void> {
		try {
			await end();
		} catch (error) {
			console.error(error);
		}
	}

	function endAll(): void {
		// This counts as work, so that callers of `shutdown` are told even if nothing was open.
		waitUntil(Promise.resolve());
		for (const end of open) {
			open.delete(end);
			waitUntil(endOne(end));
		}
	}

	return {
		waitUntil,
		shutdown() {
			begun = true;
			endAll();
			return new Promise((resolve) => waiting.push(resolve));
		},
		onShutdown(end) {
			open.add(end);
			if (begun) queueMicrotask(endAll);
			return () => void open.delete(end);
		}
	};
}

/** How many milliseconds code has to finish after its signal aborts. Some code never checks the signal. */
export const ABORT_GRACE = 5000;
