/** How many milliseconds of one turn of the event loop may go to starting requests. */
const TIME_PER_TURN = 2;

/** Beyond this many, requests start without delay, so that they are not read faster than they are answered. */
const MAX_WAITING = 256;

/** The time in milliseconds. Node loads `performance` at its first use, which would slow the first request. */
function now(): number {
	return process.uptime() * 1000;
}

/**
 * Makes a function that a request awaits before the app sees it.
 *
 * Node accepts only one new connection in each turn of the event loop. If one turn answered every
 * connected client, a busy server would accept new clients very slowly. So this queue keeps turns short.
 *
 * Requests start in the order that they came in. Each starts in its own `setImmediate` callback, so it
 * runs until it is answered or waits for I/O before the next one starts.
 */
export function createRequestQueue(): () => Promise<void> {
	/** For each of these, one call of `startNextRequest` is scheduled. */
	const waiting: Array<() => void> = [];
	let isTurnScheduled = false;
	let deadline = 0;

	function schedule(): void {
		if (!isTurnScheduled) {
			isTurnScheduled = true;
			setImmediate(startTurn, now());
		}
		setImmediate(startNextRequest);
	}

	function startTurn(scheduledAt: number): void {
		isTurnScheduled = false;
		const time = now();
		// Requests get at least as much time as other work has just taken, or that work could starve them.
		deadline = time + Math.max(TIME_PER_TURN, time - scheduledAt);
	}

	function startNextRequest(): void {
		if (now() < deadline || waiting.length > MAX_WAITING) waiting.shift()?.();
		else schedule();
	}

	return () =>
		new Promise((start) => {
			waiting.push(start);
			schedule();
		});
}
