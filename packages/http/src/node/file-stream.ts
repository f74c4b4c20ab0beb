import { createReadStream } from 'node:fs';
import { Readable } from 'node:stream';

/** A file's bytes as a web stream. */
export function createReadableStream(file: string): ReadableStream {
	return Readable.toWeb(createReadStream(file)) as ReadableStream;
}
