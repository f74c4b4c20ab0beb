import type { MaybePromise, Transport } from '@kitlib/http';
import type { Outcome } from '../wire.js';

/** How remote functions reach the server, the page and its UI library. */
export interface RemoteHost {
	/** The path or URL of all remote functions, with no final slash. */
	path: string;
	transport?: Transport | undefined;
	fetch?: typeof fetch;
	/**
	 * Makes a signal, as Svelte's function of this name does. Reading a resource calls what it returns.
	 * `start` is called for the first reader, with the function that reruns readers, and its result after the last.
	 */
	createSubscriber?: (start: (update: () => void) => () => void) => () => void;
	/** The key under which a form offers the function that takes over its element. */
	attachmentKey?: symbol;
	/** Calls `end` when the component that is running now is removed. It gives `false` if none is running. */
	onOwnerEnd?(end: () => void): boolean;
	/** The results that the server rendered the page with. Each is used once. */
	seeds?: Record<string, Outcome> | undefined;
	/** Prerendered results are kept in the browser's Cache under this name of the build. */
	version?: string | undefined;
	/** The URL of the page that is shown or being loaded. `location` by default. */
	pageUrl?(): Pick<URL, 'pathname' | 'search'>;
	/** Whether a page is being loaded, so that a result which nobody reads yet may soon be read. */
	isLoading?(): boolean;
	/** Is called as a query starts, and gives what follows its redirect. A full page load by default. */
	redirector?(): (location: string) => MaybePromise<void>;
	/** Follows a form's redirect. */
	redirect?(location: string, options: { invalidateAll: boolean }): MaybePromise<void>;
	/** Reloads all of the page's data after a form. The client's own `refreshAll` by default. */
	invalidateAll?(): MaybePromise<void>;
	/** Shows what a form failed with. */
	showError?(error: unknown): MaybePromise<void>;
}

/** Tells readers of a change. */
export interface Signal {
	read(): void;
	changed(): void;
	readonly hasReaders: boolean;
}

/** Makes a signal. `onReaders` is called when its first reader has come and when its last has gone. */
export function createSignal(host: RemoteHost, onReaders?: () => void): Signal {
	let notify: (() => void) | undefined;
	const read = host.createSubscriber?.((update) => {
		notify = update;
		onReaders?.();
		return () => {
			notify = undefined;
			onReaders?.();
		};
	});
	return {
		read: () => read?.(),
		changed: () => notify?.(),
		get hasReaders() {
			return !!notify;
		}
	};
}

/** Leaves the page for another URL. */
export function leaveFor(location: string): Promise<never> {
	const url = new URL(location, window.location.href);
	if (url.protocol === 'javascript:') throw new Error('Refused to navigate to a javascript: URL.');
	window.location.href = url.href;
	return new Promise(() => {});
}

/** Objects by key, each for as long as something else holds it. */
export class WeakValues<T extends object> {
	#known = new Map<string, WeakRef<T>>();
	#registry = new FinalizationRegistry<string>((key) => this.get(key) ?? this.#known.delete(key));

	get(key: string): T | undefined {
		return this.#known.get(key)?.deref();
	}

	add(key: string, value: T): T {
		this.#known.set(key, new WeakRef(value));
		this.#registry.register(value, key);
		return value;
	}

	all(): T[] {
		return [...this.#known.values()].flatMap((one) => one.deref() ?? []);
	}
}
