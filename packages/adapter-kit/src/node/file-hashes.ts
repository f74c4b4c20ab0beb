import { join } from 'node:path';
import { fs } from '../files/fs.js';
import { listFiles } from '../files/list-files.js';

/** Files up to this size are hashed as a server reads them into its memory. The build hashes the others. */
export const SMALL_FILE = 128 * 1024;

const RECORD_NAME = 'file-hashes.json';

/** What a build found for one large file. */
export interface RecordedHash {
	size: number;
	hash: string;
	/** When the record was written, by the clock of the file system. */
	recordedAt: number;
}

function hashPieces(pieces: Iterable<Uint8Array>): string {
	// `node:crypto` is loaded on first use, so that the server starts sooner.
	const hash = process.getBuiltinModule('node:crypto').createHash('sha256');
	for (const piece of pieces) hash.update(piece);
	return hash.digest('base64url').slice(0, 22);
}

function* piecesOf(path: string): Generator<Uint8Array> {
	const buffer = Buffer.allocUnsafe(1024 ** 2);
	const descriptor = fs.openSync(path, 'r');
	try {
		for (;;) {
			const length = fs.readSync(descriptor, buffer);
			if (length === 0) return;
			yield buffer.subarray(0, length);
		}
	} finally {
		fs.closeSync(descriptor);
	}
}

/** The hash of some content, for an ETag. */
export function hashBytes(bytes: Uint8Array): string {
	return hashPieces([bytes]);
}

/** The hash of a file's content, for an ETag. The file may have any size. */
export function hashFile(path: string): string {
	return hashPieces(piecesOf(path));
}

/** Records the hashes of the large files that the server in `directory` sends. Call it once they are all written. */
export function writeFileHashes(directory: string): void {
	const files: Record<string, { size: number; hash: string }> = {};
	for (const folder of ['client', 'prerendered']) {
		for (const name of listFiles(join(directory, folder))) {
			const path = join(directory, folder, name);
			const { size } = fs.statSync(path);
			if (size > SMALL_FILE) files[`${folder}/${name}`] = { size, hash: hashFile(path) };
		}
	}
	fs.mkdirSync(directory, { recursive: true });
	fs.writeFileSync(join(directory, RECORD_NAME), JSON.stringify({ version: 1, files }));
}

/** What {@link writeFileHashes} recorded, by each file's path. It is empty if the folder has no record. */
export function readFileHashes(directory: string): Map<string, RecordedHash> {
	const hashes = new Map<string, RecordedHash>();
	const record = join(directory, RECORD_NAME);
	const recordedAt = fs.statSync(record, { throwIfNoEntry: false })?.mtimeMs;
	if (recordedAt === undefined) return hashes;
	const { files } = JSON.parse(fs.readFileSync(record, 'utf8'));
	for (const [name, { size, hash }] of Object.entries<RecordedHash>(files))
		hashes.set(join(directory, name), { size, hash, recordedAt });
	return hashes;
}
