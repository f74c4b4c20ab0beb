import { createSnapshotStore, type ScrollPosition, type SnapshotStore } from '@kitlib/snapshot';
import type { RouterOptions } from '../types.js';
import type { Addressing } from '../url/addressing.js';
import { withCredentialsOf } from '../url/credentials.js';

/** What the router keeps in `history.state`. Libraries read these names, so they are SvelteKit's. */
interface StoredEntry {
	'kitlib:version': 1;
	'sveltekit:history': number;
	'sveltekit:navigation': number;
	'sveltekit:states'?: App.PageState;
	'sveltekit:pageurl'?: string;
}

/** One entry of the browser's history. */
export interface HistoryEntry {
	/** Grows by one with each entry. */
	index: number;
	/** The same number for all entries that show one page: its shallow entries, and those of its hashes. */
	page: number;
	/** The value of `page.state`. */
	state: App.PageState;
	/** For a shallow entry, the URL of the page that stays on the screen. */
	pageUrl?: string;
}

/** Owns the browser's history, with the scroll position and the snapshots of each entry. */
export class HistoryEntries {
	/** Whether this document started at an entry that an earlier document had numbered, as after a reload. */
	declare readonly resumed: boolean;
	declare readonly store: SnapshotStore;
	#current: HistoryEntry;
	#address: string;
	#window: Window;
	#snapshots: RouterOptions['snapshots'];

	constructor(
		window: Window,
		options: Pick<RouterOptions, 'snapshots' | 'storage'>,
		addressing: Addressing
	) {
		this.#window = window;
		this.#snapshots = options.snapshots;
		this.#address = window.location.href;
		this.store = createSnapshotStore(options.storage);
		const known = this.read();
		this.resumed = !!known;
		// A reload at a shallow entry loads the page of that entry's own URL. If that is another page
		// than the one that was on the screen, the entry's state belongs to a page that is gone.
		const isOtherPage =
			known?.pageUrl &&
			addressing.pageKey(new URL(known.pageUrl)) !== addressing.pageKey(new URL(this.#address));
		// Numbers from the clock put this document's entries after those of earlier documents in the tab.
		const now = Date.now();
		this.#current =
			known && !isOtherPage ? known : { index: known?.index ?? now, page: now, state: {} };
		if (!known) this.record();
	}

	/** The entry whose page is on the screen. During Back and Forward, the browser is at another one. */
	get current(): Readonly<HistoryEntry> {
		return this.#current;
	}

	/** The URL that the browser had when it was last at the current entry. */
	get address(): string {
		return this.#address;
	}

	/** Whether the browser is at another numbered entry than the one on the screen. */
	get moved(): boolean {
		return (this.read() ?? this.#current).index !== this.#current.index;
	}

	get scroll(): ScrollPosition {
		return { x: this.#window.scrollX, y: this.#window.scrollY };
	}

	/** The entry that the browser is at, or `undefined` if the router has not numbered that entry. */
	read(): HistoryEntry | undefined {
		const stored: StoredEntry | null = this.#window.history.state;
		if (typeof stored?.['sveltekit:history'] !== 'number') return;
		return {
			index: stored['sveltekit:history'],
			page: stored['sveltekit:navigation'],
			state: stored['sveltekit:states'] ?? {},
			pageUrl: stored['sveltekit:pageurl']
		};
	}

	/** Keeps the scroll position and the snapshots of the current entry. */
	save(): void {
		this.store.capture(this.#current.index, this.#snapshots?.() ?? [], this.scroll);
	}

	restoreSnapshots(): void {
		this.store.restore(this.#current.index, this.#snapshots?.() ?? []);
	}

	/** Makes an entry that the browser has moved to the current one. */
	arrive(entry: HistoryEntry): void {
		this.#current = entry;
		this.#address = this.#window.location.href;
	}

	/**
	 * Writes the current entry to `history.state`, and keeps what other code has put there. The two
	 * can differ after a reload, and after a library has replaced `history.state`.
	 */
	record(state = this.#current.state): void {
		if (this.moved) return;
		this.#current.state = state;
		this.#write('replaceState', this.#current, undefined, this.#window.history.state);
	}

	/** Adds an entry, or replaces the one that the browser is at. Without `page`, it is a new page. */
	go(
		url: URL,
		replace: boolean,
		entry: Pick<HistoryEntry, 'state' | 'pageUrl'> & { page?: number }
	): void {
		const index = (this.read() ?? this.#current).index + (replace ? 0 : 1);
		const next = { ...entry, index, page: entry.page ?? this.#current.page + 1 };
		// `beforeunload` sets this to 'auto'. If that was only a download, the document is still running.
		this.#window.history.scrollRestoration = 'manual';
		if (!replace && this.read()?.page !== this.#current.page) this.record();
		this.#write(
			replace ? 'replaceState' : 'pushState',
			next,
			withCredentialsOf(this.#window.document, url)
		);
		if (!replace) this.store.prune(index);
		this.arrive(next);
	}

	/** Numbers an entry that the browser or other code has made, and makes it the current one. */
	adopt(replaced: boolean, entry: Pick<HistoryEntry, 'state' | 'pageUrl'> = { state: {} }): void {
		const { index, page } = this.#current;
		this.arrive({ ...entry, index: replaced ? index : index + 1, page });
		if (!replaced) this.store.prune(index + 1);
		this.record();
	}

	#write(
		method: 'pushState' | 'replaceState',
		entry: HistoryEntry,
		url?: URL,
		others?: object
	): void {
		const stored: StoredEntry = {
			...others,
			'kitlib:version': 1,
			'sveltekit:history': entry.index,
			'sveltekit:navigation': entry.page,
			'sveltekit:states': entry.state,
			'sveltekit:pageurl': entry.pageUrl
		};
		this.#window.history[method](stored, '', url);
	}
}
