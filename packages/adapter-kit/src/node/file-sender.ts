import type { Stats } from 'node:fs';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { waitForDrain } from '@kitlib/http/node';
import { fs } from '../files/fs.js';
import { answerChangingFile, type FileAnswer } from './file-answer.js';
import { isUnchanged, type StoredFile } from './file-store.js';

const CHUNK_SIZE = 64 * 1024;

/** An open file. Its content stays the same even if another file replaces it on the disk. */
interface OpenFile {
	descriptor: number;
	stats: Stats;
}

/** Opens a file, unless it is no longer the one that the answer's headers describe. */
function openAsDescribed(file: StoredFile): OpenFile | undefined {
	let descriptor: number;
	try {
		descriptor = fs.openSync(file.path, 'r');
	} catch (error) {
		if ((error as NodeJS.ErrnoException).code === 'ENOENT') return undefined;
		throw error;
	}
	const stats = fs.fstatSync(descriptor);
	if (!file.stats || isUnchanged(file.stats, stats)) return { descriptor, stats };
	fs.closeSync(descriptor);
	return undefined;
}

function readAt(descriptor: number, position: number, length: number): Promise<Buffer> {
	return new Promise((resolve, reject) => {
		fs.read(descriptor, Buffer.allocUnsafe(length), 0, length, position, (error, read, buffer) =>
			error ? reject(error) : resolve(buffer.subarray(0, read))
		);
	});
}

async function streamFile(
	res: ServerResponse,
	{ descriptor, stats }: OpenFile,
	{ file, start, end }: NonNullable<FileAnswer['body']>
): Promise<void> {
	try {
		let position = start;
		while (position < end && !res.destroyed) {
			const chunk = await readAt(descriptor, position, Math.min(CHUNK_SIZE, end - position));
			position += chunk.length;
			// If the file changed meanwhile, hold back the last bytes, so that no client or cache keeps a mix of both versions.
			const isMixed = position === end && !isUnchanged(stats, fs.fstatSync(descriptor));
			if (chunk.length === 0 || isMixed)
				throw new Error(`${file.path} was overwritten while it was being sent.`);
			if (!res.write(chunk) && !res.destroyed) await waitForDrain(res);
		}
		res.end();
	} catch (error) {
		console.error(error);
		res.destroy();
	} finally {
		fs.closeSync(descriptor);
	}
}

/** Writes the answer to a request for a file to Node's response. */
export function sendFile(req: IncomingMessage, res: ServerResponse, answer: FileAnswer): void {
	const { status, headers, body } = answer;
	if (!body || body.start === body.end || req.method === 'HEAD')
		return void res.writeHead(status, headers).end();
	const { file, start, end } = body;
	if (file.bytes) return void res.writeHead(status, headers).end(file.bytes.subarray(start, end));
	const open = openAsDescribed(file);
	if (!open) return sendFile(req, res, answerChangingFile());
	void streamFile(res.writeHead(status, headers), open, body);
}

/** Returns a function that writes the answer to a request for a file to Node's response. */
export function createFileSender(): (
	req: IncomingMessage,
	res: ServerResponse,
	answer: FileAnswer
) => void {
	return sendFile;
}
