import type { Init } from '@kitlib/hooks';
import type { Extension, ServerContext } from './extension.js';

/** Starts and stops a server's extensions, each at most once. */
export class Lifecycle {
	#init: Init | undefined;
	#extensions: Extension[];
	#server: ServerContext;
	#running: Extension[] = [];
	#starting: Promise<void> | undefined;
	#stopping: Promise<void> | undefined;
	#isStarted = false;

	constructor(init: Init | undefined, extensions: Extension[], server: ServerContext) {
		this.#init = init;
		this.#extensions = extensions;
		this.#server = server;
	}

	/** Whether `start` has succeeded, so that a request need not wait for it. */
	get isStarted(): boolean {
		return this.#isStarted;
	}

	/** Runs the app's `init` hook, and then each extension's `start` in order. */
	start(): Promise<void> {
		this.#starting ??= this.#startAll();
		return this.#starting;
	}

	/** Stops the extensions that have started, the last one first. If one throws, the others still stop. */
	stop(): Promise<void> {
		if (!this.#starting) return Promise.resolve();
		this.#stopping ??= this.#stopAll();
		return this.#stopping;
	}

	async #startAll(): Promise<void> {
		await this.#init?.();
		for (const extension of this.#extensions) {
			await extension.start?.(this.#server);
			this.#running.push(extension);
		}
		this.#isStarted = true;
	}

	async #stopAll(): Promise<void> {
		// Whoever called `start` is told of its failure.
		await this.#starting?.catch(() => {});
		const errors: unknown[] = [];
		for (const extension of this.#running.toReversed()) {
			try {
				await extension.stop?.();
			} catch (cause) {
				errors.push(new Error(`The extension "${extension.name}" failed to stop.`, { cause }));
			}
		}
		if (errors.length > 1) throw new AggregateError(errors, 'Several extensions failed to stop.');
		if (errors.length === 1) throw errors[0];
	}
}
