import { createSnapshotStore, type ScrollPosition, type SnapshotStore } from '@kitlib/snapshot';
import type { Addressing } from './addressing.js';
import { withCredentialsOf } from './credentials.js';
import type { RouterOptions } from './types.js';

/** What the router keeps in `history.state`. Libraries read these names, so they are SvelteKit's. */
interface Stored {
	'kitlib:version': 1;
	/** Grows by one with each entry. */
	'sveltekit:history': number;
	/** The same for all entries that show one page: shallow ones, and those of its hashes. */
	'sveltekit:navigation': number;
	'sveltekit:states': App.PageState;
	/** For a shallow entry, the URL of the page that it lies over. */
	'sveltekit:pageurl'?: string;
}

/** One entry of the browser's history. */
export interface Entry {
	index: number;
	page: number;
	state: App.PageState;
	pageUrl?: string;
}

/** The browser's history, with the scroll position and the snapshots of each entry. */
export class Entries {
	/** The entry whose page is on the screen. During Back and Forward, the browser's is another. */
	current: Entry;
	/** Whether an earlier document had numbered the entry that this one started at. */
	readonly resumed: boolean;
	readonly store: SnapshotStore;
	/** The browser's URL when it was last seen at the current entry. */
	address: string;
	#window: Window;
	#snapshots: RouterOptions['snapshots'];

	constructor(window: Window, options: RouterOptions, addressing: Addressing) {
		this.#window = window;
		this.#snapshots = options.snapshots;
		this.store = createSnapshotStore(options.storage);
		// The clock puts a new document's entries after those of earlier ones in this tab.
		const now = Date.now();
		const known = this.read();
		this.resumed = !!known;
		this.address = window.location.href;
		// A shallow entry's own URL has been loaded, so the page that it lay over is gone, with its state.
		const uncovered =
			known?.pageUrl &&
			addressing.pageKey(new URL(known.pageUrl)) !== addressing.pageKey(new URL(this.address));
		this.current =
			known && !uncovered ? known : { index: known?.index ?? now, page: now, state: {} };
		if (!known) this.record();
	}

	/** The entry that the browser is at, unless the router has not numbered it. */
	read(): Entry | undefined {
		const stored: Partial<Stored> | null = this.#window.history.state;
		const index = stored?.['sveltekit:history'];
		if (typeof index !== 'number') return;
		return {
			index,
			page: stored!['sveltekit:navigation']!,
			state: stored!['sveltekit:states'] ?? {},
			pageUrl: stored!['sveltekit:pageurl']
		};
	}

	/** Whether the browser is at a numbered entry other than the one on the screen. */
	get moved(): boolean {
		return (this.read() ?? this.current).index !== this.current.index;
	}

	get scroll(): ScrollPosition {
		return { x: this.#window.scrollX, y: this.#window.scrollY };
	}

	/** Keeps the scroll position and the snapshots of the current entry. */
	save(): void {
		this.store.capture(this.current.index, this.#snapshots?.() ?? [], this.scroll);
	}

	restoreSnapshots(): void {
		this.store.restore(this.current.index, this.#snapshots?.() ?? []);
	}

	/** Makes an entry that the browser has moved to the current one. */
	arrive(entry: Entry): void {
		this.current = entry;
		this.address = this.#window.location.href;
	}

	/**
	 * Writes the current entry to the history, beside what other code keeps there. The two differ
	 * after a reload, and after a library has replaced `history.state`.
	 */
	record(): void {
		if (this.moved) return;
		this.#write('replaceState', this.current, undefined, this.#window.history.state);
	}

	/** Adds an entry, or replaces the one that the browser is at. */
	go(url: URL, replace: boolean, entry: Omit<Entry, 'index' | 'page'> & { page?: number }): void {
		const index = (this.read() ?? this.current).index + (replace ? 0 : 1);
		const next = { ...entry, index, page: entry.page ?? this.current.page + 1 };
		// `beforeunload` gives this back to the browser, but a download leaves the document running.
		this.#window.history.scrollRestoration = 'manual';
		if (!replace && this.read()?.page !== this.current.page) this.record();
		this.#write(
			replace ? 'replaceState' : 'pushState',
			next,
			withCredentialsOf(this.#window.document, url)
		);
		if (!replace) this.store.prune(index);
		this.arrive(next);
	}

	/** Numbers an entry that the browser or other code has made. */
	adopt(replaced: boolean, entry: Pick<Entry, 'state' | 'pageUrl'> = { state: {} }): void {
		const { index, page } = this.current;
		this.arrive({ ...entry, index: replaced ? index : index + 1, page });
		if (!replaced) this.store.prune(index + 1);
		this.record();
	}

	#write(method: 'pushState' | 'replaceState', entry: Entry, url?: URL, others?: unknown): void {
		const stored: Stored = {
			...(others as object),
			'kitlib:version': 1,
			'sveltekit:history': entry.index,
			'sveltekit:navigation': entry.page,
			'sveltekit:states': entry.state,
			'sveltekit:pageurl': entry.pageUrl
		};
		this.#window.history[method](stored, '', url);
	}
}
