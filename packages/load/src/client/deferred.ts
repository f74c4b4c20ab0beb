/** The promises of streamed data. Either side may come first: the promise's id, or its outcome. */
export class Deferreds {
	#all = new Map<
		number,
		{ promise: Promise<unknown>; settlers: Array<(value: unknown) => void> }
	>();

	#entry(id: number): { promise: Promise<unknown>; settlers: Array<(value: unknown) => void> } {
		if (!this.#all.has(id)) {
			const settlers: Array<(value: unknown) => void> = [];
			const promise = new Promise((fulfil, reject) => settlers.push(reject, fulfil));
			// The page may never look at this promise.
			promise.catch(() => {});
			this.#all.set(id, { promise, settlers });
		}
		return this.#all.get(id)!;
	}

	/** The promise with this id. */
	get(id: number): Promise<unknown> {
		return this.#entry(id).promise;
	}

	/** Settles a promise with what `read` returns, or rejects it with what `read` throws. */
	settle(id: number, fulfilled: boolean, read: () => unknown): void {
		const { settlers } = this.#entry(id);
		try {
			settlers[+fulfilled]!(read());
		} catch (error) {
			settlers[0]!(error);
		}
	}

	/** Rejects every promise that is still open: the stream has ended, so nothing else will. */
	abandon(): void {
		for (const { settlers } of this.#all.values()) {
			settlers[0]!(new Error('The response ended before this data arrived'));
		}
	}
}
