import type { MaybePromise, Transport } from '@kitlib/http';
import { scriptLiteral } from '@kitlib/http/escape';
import { encodersOf } from '@kitlib/http/transport';
import { stringify, uneval } from 'devalue';
import { plainFlat, plainScript, type IsTransported } from './plain-data.js';

/** The options of a {@link Serializer}. */
export interface SerializerOptions {
	/** `'script'` writes the body of a `Revive`, for a page. `'flat'` writes JSON, for `__data.json`. */
	format: 'script' | 'flat';
	/** How the app's own classes are encoded. */
	transport?: Transport;
	/** What the browser is told of a promise that rejected, or whose value cannot be sent. */
	describeError?: (error: unknown) => MaybePromise<unknown>;
}

/** The outcome of a streamed promise. `text` is in the serializer's format. */
export interface Chunk {
	id: number;
	fulfilled: boolean;
	text: string;
}

const INTERNAL_ERROR = { message: 'Internal Error' };

function isThenable(value: unknown): value is PromiseLike<unknown> {
	return typeof (value as PromiseLike<unknown> | undefined)?.then === 'function';
}

/** Wraps an expression that was written in the `'script'` format into the source of a `Revive` function. */
export function reviveScript(expression: string): string {
	return `($decode,$defer)=>(${expression})`;
}

/** Writes the data of one response. A promise in it becomes an id, and later a {@link Chunk}. */
export class Serializer {
	#options: SerializerOptions;
	#transporters: Array<[string, Transport[string]]>;
	#isTransported: IsTransported | undefined;
	/** The id of each promise so far. */
	#ids: Map<unknown, number> | undefined;
	/** The outcomes that `chunks` has not yielded yet. */
	#ready: Chunk[] = [];
	#pendingCount = 0;
	#isWritingError = false;
	#wake: (() => void) | undefined;

	constructor(options: SerializerOptions) {
		this.#options = options;
		const transporters = Object.entries(options.transport ?? {});
		this.#transporters = transporters;
		if (transporters.length > 0) {
			this.#isTransported = (value) => transporters.some(([, coder]) => coder.encode(value));
		}
	}

	/** Whether any value so far held a promise. */
	get streams(): boolean {
		return !!this.#ids;
	}

	/** Writes a value. If it cannot be sent, the error names `source` and the path inside the value. */
	write(value: unknown, source = 'Data'): string {
		try {
			return this.#options.format === 'flat' ? this.#flat(value) : this.#script(value);
		} catch (cause) {
			const { message, path } = cause as Error & { path?: string };
			if (cause instanceof RangeError && /call stack/.test(message))
				throw new Error(`${source} is nested too deeply to be sent.`, { cause });
			if (path === undefined) throw cause;
			const hint = 'For a class of your own, add a transport hook.';
			throw new Error(`${source} is not serializable: ${message} (data${path}). ${hint}`, {
				cause
			});
		}
	}

	/** The outcomes of all promises, nested ones too, in the order in which they settle. */
	async *chunks(): AsyncGenerator<Chunk, void> {
		while (this.#pendingCount > 0 || this.#ready.length > 0) {
			if (this.#ready.length === 0) {
				await new Promise<void>((resolve) => {
					this.#wake = resolve;
				});
			}
			yield* this.#ready.splice(0);
		}
	}

	#flat(value: unknown): string {
		return (
			plainFlat(value, this.#isTransported) ??
			stringify(value, {
				...encodersOf(this.#options.transport),
				Promise: (thing) => isThenable(thing) && this.#defer(thing)
			})
		);
	}

	#script(value: unknown): string {
		return (
			plainScript(value, this.#isTransported) ??
			uneval(value, (thing) => {
				if (isThenable(thing)) return `$defer(${this.#defer(thing)})`;
				for (const [name, coder] of this.#transporters) {
					const encoded = coder.encode(thing);
					if (encoded) return `$decode(${scriptLiteral(name)},${this.#script(encoded)})`;
				}
			})
		);
	}

	#defer(promise: PromiseLike<unknown>): number {
		// If a promise in an error rejected, its own error would hold another promise, and the stream would never end.
		if (this.#isWritingError)
			throw new Error('What handleError returns for a streamed value may not hold a promise.');
		this.#ids ??= new Map();
		const known = this.#ids.get(promise);
		if (known !== undefined) return known;
		const id = this.#ids.size + 1;
		this.#ids.set(promise, id);
		this.#pendingCount += 1;
		void this.#outcome(promise).then((outcome) => {
			this.#pendingCount -= 1;
			this.#ready.push({ id, ...outcome });
			this.#wake?.();
		});
		return id;
	}

	async #outcome(promise: PromiseLike<unknown>): Promise<Omit<Chunk, 'id'>> {
		try {
			return { fulfilled: true, text: this.write(await promise, 'A streamed value') };
		} catch (error) {
			try {
				const shown = (await this.#options.describeError?.(error)) ?? INTERNAL_ERROR;
				this.#isWritingError = true;
				return { fulfilled: false, text: this.write(shown) };
			} catch (failure) {
				console.error(failure);
				return { fulfilled: false, text: this.write(INTERNAL_ERROR) };
			} finally {
				this.#isWritingError = false;
			}
		}
	}
}
