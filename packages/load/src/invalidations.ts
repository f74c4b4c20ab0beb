/** A URL or id that loads may depend on, or a function that picks such URLs. */
export type Resource = string | URL | ((url: URL) => boolean);

/** The invalidations that were pending at one moment. */
export interface Invalidated {
	/** Whether every load must run again. */
	all: boolean;
	/** Whether a load that depends on this URL or id must run again. */
	has: (url: URL) => boolean;
	/** Marks these invalidations as handled. One that was added while the loads ran is still pending. */
	served: () => void;
}

/** Collects invalidations until the loads have run again. */
export class Invalidations {
	/** One with no `test` invalidates everything. */
	#waiting = new Set<{ test?: (url: URL) => boolean }>();

	/** Whether any invalidation has not been handled yet. */
	get pending(): boolean {
		return this.#waiting.size > 0;
	}

	/** Marks a resource as changed. A relative URL starts at `base`. */
	invalidate(resource: Resource, base?: string | URL): void {
		if (typeof resource === 'function') return void this.#waiting.add({ test: resource });
		const { href } = new URL(resource, base);
		this.#waiting.add({ test: (url) => url.href === href });
	}

	/** Marks everything as changed. */
	invalidateAll(): void {
		this.#waiting.add({});
	}

	/** The invalidations that are pending now. */
	current(): Invalidated {
		const taken = [...this.#waiting];
		return {
			all: taken.some(({ test }) => !test),
			/** Whether a load that depends on this URL or id must run again. */
			has: (url) => taken.some(({ test }) => test?.(url)),
			served: () => taken.forEach((one) => this.#waiting.delete(one))
		};
	}
}
