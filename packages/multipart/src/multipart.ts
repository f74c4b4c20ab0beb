import { malformed, overLimit, truncated } from './errors.js';
import { boundaryOf, parseHead } from './headers.js';
import { DEFAULT_LIMITS, readLimits, type MultipartLimits } from './limits.js';
import { PartReader } from './part-reader.js';
import { BodyPart, type Part } from './part.js';
import { Scanner } from './scanner.js';
import { openBody } from './stream.js';

/** Reads past any text before the first boundary. */
async function skipPreamble(scanner: Scanner, limit: number): Promise<void> {
	let size = 0;
	for (let piece = scanner.content(); piece !== null; piece = scanner.content()) {
		if (piece) size += piece.length;
		else await scanner.fill();
		// The scanner puts a line break of two bytes before the body.
		if (size > limit + 2) throw malformed('it does not begin with its boundary');
	}
}

/**
 * The fields and files of a `multipart/form-data` request, in order, as they arrive. The network is
 * read only as fast as the parts are, and a part that is not read is skipped. A body that is
 * refused throws a `MultipartError`, from the loop or from the part that is being read.
 */
export async function* multipart(
	request: Request,
	limits: MultipartLimits = {}
): AsyncGenerator<Part, void> {
	const checked = readLimits('multipart', limits, DEFAULT_LIMITS);
	const { maxParts, maxHeaderSize } = checked;
	const boundary = boundaryOf(request.headers.get('content-type'));
	const reader = openBody(request);
	if (!reader) throw truncated();
	const scanner = new Scanner(reader, boundary);
	let partReader: PartReader | undefined;
	try {
		await skipPreamble(scanner, maxHeaderSize);
		for (let count = 1; !scanner.closed; count += 1) {
			if (count > maxParts) throw overLimit('maxParts', `The form has more than ${maxParts} parts`);
			let lines = scanner.headers(maxHeaderSize);
			while (!lines) {
				await scanner.fill();
				lines = scanner.headers(maxHeaderSize);
			}
			const head = parseHead(lines);
			partReader = new PartReader(scanner, head, checked);
			yield new BodyPart(head, partReader);
			if (!partReader.ended) await partReader.drain();
		}
		await scanner.finish(maxHeaderSize);
	} finally {
		// This is not awaited, because a read that is under way may be waiting for a client that has stalled.
		void (partReader?.close() ?? Promise.resolve()).then(() => scanner.cancel());
	}
}
