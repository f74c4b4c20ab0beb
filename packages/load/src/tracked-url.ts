/** Is told what is read from a URL. */
export interface UrlWatcher {
	/** The whole URL matters. */
	url(): void;
	/** One search parameter matters. */
	searchParam(name: string): void;
	/** Whether `hash` counts as part of the URL. */
	hash?: boolean;
	/** Whether reading `hash` is an error, as on a server, which is never told it. */
	forbidHash?: boolean;
}

/** The method by which Node, Bun and Deno let an object say what `console.log` prints in its place. */
export const INSPECT: unique symbol = /* @__PURE__ */ Symbol.for('nodejs.util.inspect.custom');

const WATCHER = /* @__PURE__ */ Symbol();

/**
 * The prototype that a tracked URL's own `searchParams` is given. A proxy would not do: the platform
 * does not take one for a `URLSearchParams`.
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
				if (readsOne) this[WATCHER].searchParam(`${given[0]}`);
				else this[WATCHER].url();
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
			const { get, set } = Object.getOwnPropertyDescriptor(URL.prototype, name)!;
			Object.defineProperty(this.prototype, name, {
				set,
				get(this: TrackedUrl) {
					if (name === 'hash' && this.#watcher.forbidHash) {
						throw new Error(
							'Cannot access event.url.hash in a server load. Use page.url.hash in a component.'
						);
					}
					if (name !== 'hash' || this.#watcher.hash) this.#watcher.url();
					return get!.call(this);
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

	/** Node prints a URL by reading every member, `hash` too. */
	[INSPECT](): URL {
		return new URL(super.href);
	}
}
