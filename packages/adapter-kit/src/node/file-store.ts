import type { Stats } from 'node:fs';
import { fs } from '../files/fs.js';
import { hashBytes, hashFile, SMALL_FILE, type RecordedHash } from './file-hashes.js';
import { Variables } from './variables.js';

/** One file on disk: the original, or a compressed copy of it. */
export interface StoredFile {
	path: string;
	size: number;
	etag: string;
	/** Its content, if it is small enough to be kept in memory. */
	bytes?: Buffer;
	/** The state of the file that `size` and `etag` describe. */
	stats?: Stats;
	/** Whether it changed a moment ago, and so may be only half written. */
	isBeingWritten?: boolean;
}

/** Small files are kept in memory until they take up this much. */
const MEMORY_BUDGET = 32 * 1024 ** 2;
/** Hashing a larger file would hold up the server's other requests. */
const LARGEST_TO_HASH = 16 * 1024 ** 2;
/** A file that changes under a running server counts as complete once it has been unchanged for this many milliseconds. */
const SETTLING_TIME = 1000;

/** Whether a file had the same content at two calls of `stat`. Tools can reset `mtime`, but not `ctime`. */
export function isUnchanged(before: Stats, now: Stats): boolean {
	// Removing an open file changes its `ctime`, and leaves its content.
	const isUntouched = before.ctimeMs === now.ctimeMs || now.nlink < before.nlink;
	return (
		isUntouched &&
		before.ino === now.ino &&
		before.size === now.size &&
		before.mtimeMs === now.mtimeMs
	);
}

/** Knows the size and the ETag of files, and notices when they are replaced. */
export class FileStore {
	#files = new Map<string, StoredFile>();
	#hashes: ReadonlyMap<string, RecordedHash>;
	#usesMemory = new Variables(process.env).onOff('KITLIB_FILES_IN_MEMORY') ?? true;
	#room = MEMORY_BUDGET;
	// File times have fractions of a millisecond, and `Date.now()` rounds down.
	#startedAt = Date.now() + 1;

	constructor(hashes: ReadonlyMap<string, RecordedHash> = new Map()) {
		this.#hashes = hashes;
	}

	/** The file as it is in memory, or else as it is on disk now. */
	get(path: string): StoredFile | undefined {
		const known = this.#files.get(path);
		if (known?.bytes) return known;
		try {
			const stats = fs.statSync(path);
			if (known?.stats && isUnchanged(known.stats, stats)) return known;
			return stats.isFile() ? this.#read(path, stats) : undefined;
		} catch (error) {
			// It was removed after the server started.
			if (/^ENO(ENT|TDIR)$/.test(`${(error as NodeJS.ErrnoException).code}`)) return undefined;
			throw error;
		}
	}

	#read(path: string, stats: Stats): StoredFile {
		const { size, ctimeMs } = stats;
		const unsettled = { path, size, etag: '', isBeingWritten: true };
		const hasChanged = ctimeMs > this.#startedAt;
		if (hasChanged && Math.abs(Date.now() - ctimeMs) < SETTLING_TIME) return unsettled;

		// A file that has changed once may change again, and a copy in memory would hide that.
		const fitsInMemory =
			this.#usesMemory && !hasChanged && size <= Math.min(SMALL_FILE, this.#room);
		const bytes = fitsInMemory ? fs.readFileSync(path) : undefined;
		const hash = bytes ? hashBytes(bytes) : this.#hashOf(path, stats);
		if (!isUnchanged(stats, fs.statSync(path))) return unsettled;
		if (bytes) this.#room -= size;
		const file = { path, size, etag: `"${hash}"`, bytes, stats };
		this.#files.set(path, file);
		return file;
	}

	#hashOf(path: string, { size, mtimeMs, ctimeMs, ino }: Stats): string {
		const canHash = size <= LARGEST_TO_HASH;
		const recorded = this.#hashes.get(path);
		if (recorded?.size === size && ctimeMs <= this.#startedAt) {
			// A later date comes from a copy, or from a script that has edited the build.
			const mayBeEdited = mtimeMs > recorded.recordedAt;
			if (!mayBeEdited || !canHash) return recorded.hash;
		}
		return canHash ? hashFile(path) : hashBytes(Buffer.from(`${[size, mtimeMs, ctimeMs, ino]}`));
	}
}
