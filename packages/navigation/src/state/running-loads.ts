/** Counts the pages whose loads are running, for a navigation, a preload or an invalidation. */
export class RunningLoads {
	#count = 0;

	get count(): number {
		return this.#count;
	}

	/** Counts a page until its promise has settled. */
	track<Result>(loading: Promise<Result>): Promise<Result> {
		this.#count += 1;
		return loading.finally(() => {
			this.#count -= 1;
		});
	}
}
