/**
 * Notices a client that sends its body too slowly. The client starts with `timeout` milliseconds. Time
 * spent waiting for it counts against those, and each byte earns one back, up to `timeout` again.
 */
export class BodyTimeout {
	#timeout: number;
	#onExpiry: () => void;
	#remaining: number;
	#waiting: { since: number; timer: NodeJS.Timeout } | undefined;

	constructor(timeout: number, onExpiry: () => void) {
		this.#timeout = timeout;
		this.#remaining = timeout;
		this.#onExpiry = onExpiry;
	}

	/** Starts the clock, because the app is waiting for more of the body. */
	start(): void {
		if (this.#waiting || this.#timeout === Infinity) return;
		const timer = setTimeout(this.#onExpiry, Math.max(this.#remaining, 0)).unref();
		this.#waiting = { since: Date.now(), timer };
	}

	/** Stops the clock, and credits the client with the bytes that have just arrived. */
	stop(bytes = 0): void {
		const waited = this.#waiting ? Date.now() - this.#waiting.since : 0;
		clearTimeout(this.#waiting?.timer);
		this.#waiting = undefined;
		this.#remaining = Math.min(this.#timeout, this.#remaining + bytes - waited);
	}
}
