/** State that a component keeps with a history entry. */
export interface Snapshot<T = unknown> {
	/** Is called when the user leaves the page. To survive a reload, the value must be JSON. */
	capture: () => T;
	/** Is called when the user comes back, with what `capture` returned. */
	restore: (value: T) => void;
}

/** A scroll offset in CSS pixels. */
export interface ScrollPosition {
	x: number;
	y: number;
}

/** The part of `Storage` that is needed. */
export type SnapshotStorage = Pick<Storage, 'getItem' | 'setItem' | 'removeItem'>;

/** Where snapshots are kept, and how many. */
export interface SnapshotOptions {
	/** `sessionStorage` by default. */
	storage?: SnapshotStorage;
	/** The storage key. `'kitlib:snapshots'` by default. */
	key?: string;
	/** The most history entries to remember. 200 by default: browsers keep 100 at most. */
	maxEntries?: number;
	/** The most characters to store. 2,000,000 by default, so that the app keeps most of its quota. */
	maxSize?: number;
}

/** What is kept for one history entry. */
export interface Entry {
	scroll?: ScrollPosition;
	/** One for each component. A value is wrapped, so that a captured `undefined` differs from no snapshot. */
	values?: Array<{ value?: unknown } | null>;
}
