import type { LastingHost } from '@kitlib/http';

/** The streams, sockets and other work that a server ends or waits for when it stops. */
export interface Shutdown {
	/**
	 * Calls `end` at the shutdown, or soon if that has begun, and waits for a promise that it returns.
	 * The function that it gives takes that back.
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
		// It counts as work itself, so that those who wait are told even if nothing was open.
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

/** Work that has gone on for this many milliseconds without a client is taken never to end, and is forgotten. */
const FORGET_AFTER = 10 * 60_000;

/** Makes a host's shutdown wait for work that goes on after its client has left, for at most `limit` milliseconds from now. */
export function delayShutdown(
	onShutdown: LastingHost['onShutdown'],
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

/** How many milliseconds code that was given a signal has to end after it aborts. Some never looks at it. */
export const ABORT_GRACE = 5000;
