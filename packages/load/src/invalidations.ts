/** A URL or id that loads may depend on, or a test of one. */
export type Resource = string | URL | ((url: URL) => boolean);

/** The invalidations that were waiting at one moment. */
export interface Invalidated {
	/** Whether every load must run again. */
	all: boolean;
	has: (url: URL) => boolean;
	/** Forgets these, and only these: one that came while the loads ran still waits. */
	served: () => void;
}

/** Collects what has been invalidated until a run of the loads has served it. */
export class Invalidations {
	#waiting = new Set<{ test?: (url: URL) => boolean }>();

	/** Whether anything waits. */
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

	/** What waits now. */
	current(): Invalidated {
		const taken = [...this.#waiting];
		return {
			all: taken.some(({ test }) => !test),
			has: (url) => taken.some(({ test }) => test?.(url)),
			served: () => taken.forEach((one) => this.#waiting.delete(one))
		};
	}
}
