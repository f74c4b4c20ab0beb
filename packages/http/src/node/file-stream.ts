import { Readable } from 'node:stream';

/** A file's bytes as a web stream. */
export function createReadableStream(file: string): ReadableStream {
	// An `import` would also load the promises and watchers, which slows a server's start.
	const { createReadStream } = process.getBuiltinModule('node:fs');
	return Readable.toWeb(createReadStream(file)) as ReadableStream;
}
