import type { NodeModule, RouterOptions } from '../types.js';

/** Fetches the code of layouts and pages, and remembers which of them failed to arrive. */
export class PageCode {
	#options: Pick<RouterOptions, 'node'>;
	#failed = new Set<number | null>();

	constructor(options: Pick<RouterOptions, 'node'>) {
		this.#options = options;
	}

	/** The nodes whose code did not arrive when it was last asked for. */
	get failed(): ReadonlySet<number | null> {
		return this.#failed;
	}

	async load(index: number): Promise<NodeModule> {
		try {
			const module = await this.#options.node(index);
			this.#failed.delete(index);
			return module;
		} catch (error) {
			this.#failed.add(index);
			throw error;
		}
	}
}
