/** Is told what is read from a URL. */
export interface UrlWatcher {
	/** Is called when the reader depends on the whole URL. */
	onUrlRead(): void;
	/** Is called when the reader depends on one search parameter. */
	onSearchParamRead(name: string): void;
	/** Whether `hash` counts as part of the URL. */
	hash?: boolean;
	/** Whether reading `hash` is an error, as on the server, which never receives the hash. */
	forbidHash?: boolean;
}

/** The method by which Node, Bun and Deno let an object say what `console.log` prints in its place. */
export const INSPECT: unique symbol = /* @__PURE__ */ Symbol.for('nodejs.util.inspect.custom');

const WATCHER = /* @__PURE__ */ Symbol();

/**
 * The prototype of a tracked URL's `searchParams`. A proxy would not work, because `fetch` and other
 * built-in functions do not accept one as a `URLSearchParams`.
 */
class TrackedSearchParams extends URLSearchParams {
	declare [WATCHER]: UrlWatcher;

	static {
		const members = Object.getOwnPropertyDescriptors(URLSearchParams.prototype);
		for (const key of Reflect.ownKeys(members)) {
			const { value, get } = Reflect.get(members, key) as PropertyDescriptor;
			const original = get ?? value;
			if (typeof original !== 'function' || key === 'constructor' || key === INSPECT) continue;
			const readsOne = key === 'get' || key === 'getAll' || key === 'has';
			function tracked(this: TrackedSearchParams, ...given: unknown[]): unknown {
				if (readsOne) this[WATCHER].onSearchParamRead(`${given[0]}`);
				else this[WATCHER].onUrlRead();
				return original.apply(this, given);
			}
			const member = get ? { get: tracked } : { value: tracked, writable: true };
			Object.defineProperty(this.prototype, key, member);
		}
	}

	[INSPECT](): URLSearchParams {
		return new URLSearchParams(super.toString());
	}
}

/** A real `URL` that reports what is read from it. */
export class TrackedUrl extends URL {
	#watcher: UrlWatcher;
	#searchParams: URLSearchParams | undefined;

	constructor(href: string, watcher: UrlWatcher) {
		super(href);
		this.#watcher = watcher;
	}

	static {
		for (const name of ['href', 'pathname', 'search', 'hash'] as const) {
			Object.defineProperty(this.prototype, name, {
				set(this: TrackedUrl, value: string) {
					Reflect.set(URL.prototype, name, value, this);
				},
				get(this: TrackedUrl) {
					if (name === 'hash' && this.#watcher.forbidHash) {
						throw new Error(
							'Cannot access event.url.hash in a server load. Use page.url.hash in a component.'
						);
					}
					if (name !== 'hash' || this.#watcher.hash) this.#watcher.onUrlRead();
					return Reflect.get(URL.prototype, name, this);
				}
			});
		}
	}

	override get searchParams(): URLSearchParams {
		if (!this.#searchParams) {
			this.#searchParams = Object.defineProperty(super.searchParams, WATCHER, {
				value: this.#watcher
			});
			Object.setPrototypeOf(this.#searchParams, TrackedSearchParams.prototype);
		}
		return this.#searchParams;
	}

	override toString(): string {
		return this.href;
	}

	override toJSON(): string {
		return this.href;
	}

	/** `console.log` in Node reads every property, `hash` too. So it gets an untracked copy. */
	[INSPECT](): URL {
		return new URL(super.href);
	}
}
