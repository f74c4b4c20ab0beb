/** The promises of streamed data. A promise may be settled before or after it is first asked for. */
export interface Deferreds {
	/** The promise with this id. */
	get(id: number): Promise<unknown>;
	/** Settles a promise with what `read` returns, or rejects it with what `read` throws. */
	settle(id: number, fulfilled: boolean, read: () => unknown): void;
	/** Rejects every promise that is still pending. Call it when the stream has ended. */
	rejectPending(): void;
}

/** Makes an empty set of promises. */
export function createDeferreds(): Deferreds {
	const promises = new Map<number, Promise<unknown>>();
	const resolvers = new Map<
		number,
		{ resolve(value: unknown): void; reject(error: unknown): void }
	>();

	function get(id: number): Promise<unknown> {
		const promise =
			promises.get(id) ?? new Promise((resolve, reject) => resolvers.set(id, { resolve, reject }));
		promises.set(id, promise);
		// The page may never await this promise.
		promise.catch(() => {});
		return promise;
	}

	return {
		get,
		settle(id, fulfilled, read) {
			void get(id);
			const pending = resolvers.get(id);
			// The promise has been settled already.
			if (!pending) return;
			resolvers.delete(id);
			try {
				if (fulfilled) pending.resolve(read());
				else pending.reject(read());
			} catch (error) {
				pending.reject(error);
			}
		},
		rejectPending() {
			for (const { reject } of resolvers.values())
				reject(new Error('The response ended before this data arrived'));
		}
	};
}
