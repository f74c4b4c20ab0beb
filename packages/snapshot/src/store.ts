import { readEntries, writeEntries } from './storage.js';
import type { Entry, ScrollPosition, Snapshot, SnapshotOptions } from './types.js';

/** The snapshot of each layout and of the page, in a fixed order. A component may have none. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- each component has its own type of value
export type SnapshotList = ReadonlyArray<Snapshot<any> | null | undefined>;

/** Keeps state for each history entry. An entry is known by a number, which is larger for later entries. */
export interface SnapshotStore {
	/** Captures each snapshot, and keeps the values and the scroll position for this entry. */
	capture(entry: number, snapshots: SnapshotList, scroll?: ScrollPosition): void;
	/** Calls each snapshot's `restore` with the value that was captured at the same position in the list. */
	restore(entry: number, snapshots: SnapshotList): void;
	/** The scroll position that was kept for this entry. */
	scrollOf(entry: number): ScrollPosition | undefined;
	/** Forgets this entry and all after it. Call it with the number of a newly pushed entry. */
	prune(entry: number): void;
	/** Writes to storage. If not all fits, the entries farthest from `current` are left out. */
	persist(current: number): void;
	/** Reads storage again. Call it when the page returns from the back/forward cache: another page may have written to it. */
	reload(): void;
}

/** One faulty snapshot must not stop the others, or the navigation. */
function attempt<T>(run: () => T): T | null {
	try {
		return run();
	} catch (error) {
		console.error(error);
		return null;
	}
}

/** Makes a store, and fills it from storage. */
export function createSnapshotStore(options: SnapshotOptions = {}): SnapshotStore {
	const { maxEntries = 200 } = options;
	let entries = new Map(readEntries(options));

	/** Sorts by the number of entries in between, because the numbers may jump from one page load to the next. */
	function nearestFirst(current: number): Array<[number, Entry]> {
		const order = [...new Set([current, ...entries.keys()])].sort((a, b) => a - b);
		const centre = order.indexOf(current);
		const placed = order.flatMap((index, place) => {
			const entry = entries.get(index);
			return entry ? { index, entry, distance: Math.abs(place - centre) } : [];
		});
		return placed.sort((a, b) => a.distance - b.distance).map(({ index, entry }) => [index, entry]);
	}

	return {
		capture(entry, snapshots, scroll) {
			const values = snapshots.map((one) =>
				one ? attempt(() => ({ value: one.capture() })) : null
			);
			entries.set(entry, values.some(Boolean) ? { scroll, values } : { scroll });
			if (entries.size > maxEntries) entries = new Map(nearestFirst(entry).slice(0, maxEntries));
		},
		restore(entry, snapshots) {
			snapshots.forEach((snapshot, place) => {
				const kept = entries.get(entry)?.values?.[place];
				if (kept) attempt(() => snapshot?.restore(kept.value));
			});
		},
		scrollOf(entry) {
			const scroll = entries.get(entry)?.scroll;
			return typeof scroll?.x === 'number' && typeof scroll.y === 'number' ? scroll : undefined;
		},
		prune(entry) {
			for (const index of entries.keys()) if (index >= entry) entries.delete(index);
		},
		persist: (current) => writeEntries(nearestFirst(current), options),
		reload() {
			entries = new Map([...entries, ...readEntries(options)]);
		}
	};
}
