import { quiet } from '../../thenable.js';

/** A query's last value, its last error, and the promise that `await` gets. It tells nobody of changes. */
export class QueryResult<T> {
	#latest: { value: T } | undefined;
	#error: unknown;
	#promise: Promise<T> | undefined;
	/** Settles `#promise`. It is set only while that is pending. */
	#resolvers: { resolve(value: T): void; reject(error: unknown): void } | undefined;

	/** The last value, in a new wrapper each time that it is set. It stays after a failure. */
	get latest(): { value: T } | undefined {
		return this.#latest;
	}

	/** What the last attempt failed with, if it failed. */
	get error(): unknown {
		return this.#error;
	}

	/** The promise of the value. There is none before the query has started. */
	get promise(): Promise<T> | undefined {
		return this.#promise;
	}

	/** The same promise, but only while it is pending. */
	get pending(): Promise<T> | undefined {
		return this.#resolvers && this.#promise;
	}

	/** Returns a promise of the next value. A pending one is reused, so its callers get the newer value too. */
	next(): Promise<T> {
		this.#promise =
			this.pending ??
			new Promise((resolve, reject) => {
				this.#resolvers = { resolve, reject };
			});
		return quiet(this.#promise);
	}

	/** Stores what `read` returns or throws, and returns the settled promise. */
	settle(read: () => T): Promise<T> {
		const resolvers = this.#resolvers;
		this.#resolvers = undefined;
		try {
			const value = read();
			this.#latest = { value };
			this.#error = undefined;
			this.#promise = Promise.resolve(value);
			resolvers?.resolve(value);
		} catch (error) {
			this.#error = error;
			this.#promise = quiet(Promise.reject(error));
			resolvers?.reject(error);
		}
		return this.#promise;
	}

	/** Goes back to the state before the query started. Nothing may be pending. */
	clear(): void {
		this.#latest = undefined;
		this.#error = undefined;
		this.#promise = undefined;
	}
}
