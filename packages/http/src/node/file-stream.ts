import { Readable } from 'node:stream';

/** A file's bytes as a web stream. */
export function createReadableStream(file: string): ReadableStream {
	// Importing `node:fs` would also load its promise and watcher modules, which slows a server's start.
	const { createReadStream } = process.getBuiltinModule('node:fs');
	return Readable.toWeb(createReadStream(file)) as ReadableStream;
}
