import type { RemoteHost } from '../host.js';

/** While a page is loading, an unused query checks this often, in milliseconds, whether that has ended. */
const RECHECK_DELAY = 100;

interface WatchedQuery {
	isUsed(): boolean;
	/** Whether it waits for a value. It must call `check` when that has come. */
	isPending(): boolean;
	onIdle(): void;
}

/**
 * Notices when nothing uses a query any more. It waits for a timer, because one component often
 * stops reading a query just before another one starts.
 */
export class IdleTimer {
	readonly #host: RemoteHost;
	readonly #query: WatchedQuery;
	#isIdle = false;
	#timer: ReturnType<typeof setTimeout> | undefined;

	constructor(host: RemoteHost, query: WatchedQuery) {
		this.#host = host;
		this.#query = query;
	}

	get isIdle(): boolean {
		return this.#isIdle;
	}

	/** Counts the query as not idle, until a check finds otherwise. */
	reset(): void {
		this.#isIdle = false;
	}

	/** Call this whenever the query may have gained or lost a user. */
	check(delay = 0): void {
		clearTimeout(this.#timer);
		if (this.#query.isUsed()) this.reset();
		else this.#timer = setTimeout(() => this.#expire(), delay);
	}

	#expire(): void {
		if (this.#query.isUsed() || this.#query.isPending()) return;
		// The page that is loading may read the query once it is rendered.
		if (this.#host.isLoading?.()) return this.check(RECHECK_DELAY);
		this.#isIdle = true;
		this.#query.onIdle();
	}
}
