import type { Entry, SnapshotOptions } from './types.js';

/** The stored text is `{ "version": 1, "entries": [[index, entry], …] }`. */
const VERSION = 1;
const KEY = 'kitlib:snapshots';

/** Reads the stored entries. There are none if storage is blocked or holds something else. */
export function readEntries({ storage, key = KEY }: SnapshotOptions): Array<[number, Entry]> {
	try {
		const { version, entries } = JSON.parse((storage ?? sessionStorage).getItem(key) ?? '{}');
		if (version !== VERSION) return [];
		return entries.filter(
			(item: unknown[] | null) => typeof item?.[0] === 'number' && item[1] instanceof Object
		);
	} catch {
		return [];
	}
}

/** An entry as JSON. If its values are too large or are not JSON, only its scroll position is kept. */
function serialize([index, entry]: [number, Entry], room: number): string {
	let cause: unknown = 'It is too large.';
	try {
		const text = JSON.stringify([index, entry]);
		if (text.length <= room) return text;
	} catch (error) {
		cause = error;
	}
	console.warn('A snapshot cannot be stored.', cause);
	return JSON.stringify([index, { scroll: entry.scroll }]);
}

/** Stores as many of `entries` as fit, from the first on. It never throws. */
export function writeEntries(
	entries: Array<[number, Entry]>,
	{ storage, key = KEY, maxSize = 2_000_000 }: SnapshotOptions
): void {
	const wrap = (items: string[]): string => `{"version":${VERSION},"entries":[${items}]}`;
	const room = maxSize - wrap([]).length;
	// Each item but the first has a comma before it.
	let size = -1;
	const items = entries
		.map((entry) => serialize(entry, room))
		.filter((item) => {
			size += item.length + 1;
			return size <= room;
		});

	for (; items.length > 0; items.pop()) {
		try {
			return (storage ?? sessionStorage).setItem(key, wrap(items));
		} catch {
			// The storage is full, so the next attempt leaves out the last entry.
		}
	}
	try {
		// What is stored is out of date, and restoring it would be wrong.
		(storage ?? sessionStorage).removeItem(key);
	} catch {
		// Storage is blocked. The entries are still in memory.
	}
}
