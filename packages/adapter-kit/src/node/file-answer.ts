import { matchesEtag } from '@kitlib/http/etag';
import { createReadableStream } from '@kitlib/http/node';
import type { ServedFile } from './file-index.js';
import type { StoredFile } from './file-store.js';
import type { HeaderReader } from './forwarding.js';

/** The answer to a request for a file. */
export interface FileAnswer {
	status: number;
	headers: Record<string, string>;
	/** The bytes to send. `end` is the offset just after the last byte. */
	body?: { file: StoredFile; start: number; end: number };
}

function accepts(header: string, coding: string): boolean {
	const offers = header
		.toLowerCase()
		.split(',')
		.map((offer) => offer.split(';').map((part) => part.trim()));
	const offer = offers.find(([name]) => name === coding) ?? offers.find(([name]) => name === '*');
	return !!offer && !/^q=0(\.0*)?$/.test(offer[1] ?? '');
}

/** One range of bytes, `null` if it lies outside the file, or `undefined` for a header to ignore. */
export function parseRange(
	header: string,
	size: number
): { start: number; end: number } | null | undefined {
	const [, from, to] = /^bytes=(\d*)-(\d*)$/i.exec(header.trim()) ?? [];
	if ((!from && !to) || (from && to && +from > +to)) return undefined;
	const start = from ? +from : Math.max(size - Number(to), 0);
	const end = from && to ? Math.min(+to + 1, size) : size;
	return start < end ? { start, end } : null;
}

/** The answer for a file that is being replaced. */
export function answerChangingFile(): FileAnswer {
	const headers = { 'retry-after': '1', 'cache-control': 'no-store', 'content-length': '0' };
	return { status: 503, headers };
}

/** Decides how a GET or HEAD of a file is answered: which encoding, which bytes, or a 304. */
export function answerFile(served: ServedFile, header: HeaderReader): FileAnswer {
	const { plain } = served;
	if (plain.isBeingWritten) return answerChangingFile();
	// Deploys reset the dates of files, so `last-modified` is safe only where the name changes with the content.
	const modified = served.cacheControl?.includes('immutable') ? served.modified : undefined;
	const ifRange = header('if-range');
	const wanted =
		!ifRange || ifRange === plain.etag || ifRange === modified ? header('range') : undefined;
	const range = wanted ? parseRange(wanted, plain.size) : undefined;
	// A range is always served from the uncompressed file.
	const coding =
		range === undefined
			? (['br', 'gzip'] as const).find(
					(name) => served[name] && accepts(header('accept-encoding') ?? '', name)
				)
			: undefined;
	const file = (coding && served[coding]) ?? plain;

	const headers: Record<string, string> = { etag: file.etag };
	if (served.cacheControl) headers['cache-control'] = served.cacheControl;
	if (served.br || served.gzip) headers.vary = 'Accept-Encoding';
	if (matchesEtag(header('if-none-match'), file.etag)) return { status: 304, headers };
	if (range === null) return { status: 416, headers: { 'content-range': `bytes */${plain.size}` } };

	const { start, end } = range ?? { start: 0, end: file.size };
	headers['content-type'] = served.type;
	headers['content-length'] = `${end - start}`;
	headers['accept-ranges'] = 'bytes';
	if (modified) headers['last-modified'] = modified;
	if (coding) headers['content-encoding'] = coding;
	if (range) headers['content-range'] = `bytes ${start}-${end - 1}/${plain.size}`;
	return { status: range ? 206 : 200, headers, body: { file, start, end } };
}

/** A file's whole content as a `Response`. */
export function wholeFile(served: ServedFile): Response {
	const { status, headers, body } = answerFile(served, () => undefined);
	const content = body && (body.file.bytes ?? createReadableStream(body.file.path));
	return new Response(content as BodyInit | undefined, { status, headers });
}
