import type { MaybePromise, Transport } from '@kitlib/http';
import type { Outcome } from '../wire.js';

/** How remote functions reach the server, the page and its UI library. */
export interface RemoteHost {
	/** The path or URL under which all remote functions are served, with no final slash. */
	path: string;
	/** How the app's own classes are encoded and decoded. It must be the same as on the server. */
	transport?: Transport | undefined;
	/** Sends the requests. The global `fetch` by default. */
	fetch?: typeof fetch;
	/**
	 * Connects a value to the UI library, as Svelte's `createSubscriber` does. The function that it
	 * returns is called on each read. The library calls `start` for the first reader, and passes
	 * `update`, which reruns the readers. After the last reader, it calls what `start` returned.
	 */
	createSubscriber?: (start: (update: () => void) => () => void) => () => void;
	/** The key under which a form has the function that connects it to a `<form>` element. */
	attachmentKey?: symbol;
	/** Calls `end` when the component that is running now is removed. Returns `false` if none is running. */
	onOwnerEnd?(end: () => void): boolean;
	/** The results that the server rendered the page with, by key. A query uses its result once. */
	seeds?: Record<string, Outcome> | undefined;
	/** The app's version. If it is set, prerendered results are kept in the browser's Cache API until it changes. */
	version?: string | undefined;
	/** The URL of the page that is shown or being loaded. `location` by default. */
	pageUrl?(): Pick<URL, 'pathname' | 'search'>;
	/** Whether a page is being loaded. While it is, results that nobody reads yet are kept. */
	isLoading?(): boolean;
	/** Is called when a query starts. Returns the function that follows its redirect, by default with a full page load. */
	redirector?(): (location: string) => MaybePromise<void>;
	/** Follows the redirect of a form, or of a hook that refused a command. */
	redirect?(location: string, options: { invalidateAll: boolean }): MaybePromise<void>;
	/** Reloads all of the page's data after a form has succeeded. The client's own `refreshAll` by default. */
	invalidateAll?(): MaybePromise<void>;
	/** Shows the error that a form's submission failed with. `console.error` by default. */
	showError?(error: unknown): MaybePromise<void>;
}

/** Follows a redirect with a full page load, for a host that has no router. The promise never settles. */
export function loadPage(location: string): Promise<never> {
	const url = new URL(location, window.location.href);
	if (url.protocol === 'javascript:') throw new Error('Refused to navigate to a javascript: URL.');
	window.location.href = url.href;
	return new Promise(() => {});
}
