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
		const watcher = this.#watcher;
		return (this.#searchParams ??= new Proxy(super.searchParams, {
			get(target, key) {
				const member = Reflect.get(target, key);
				if (key === 'get' || key === 'getAll' || key === 'has') {
					return (name: string, ...rest: unknown[]) => {
						watcher.searchParam(`${name}`);
						return member.call(target, name, ...rest);
					};
				}
				watcher.url();
				return typeof member === 'function' && key !== 'constructor' ? member.bind(target) : member;
			}
		}));
	}

	override toString(): string {
		return this.href;
	}

	override toJSON(): string {
		return this.href;
	}

	/** Node prints a URL by reading every member, `hash` too. */
	[Symbol.for('nodejs.util.inspect.custom')](): URL {
		return new URL(super.href);
	}
}
