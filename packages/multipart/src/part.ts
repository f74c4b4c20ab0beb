import type { PartHead } from './headers.js';
import type { PartReader } from './part-reader.js';
import { concat } from './scanner.js';

/** A field or a file. It can be read once, in one of four ways, until the next part is asked for. */
export interface Part extends AsyncIterable<Uint8Array> {
	/** The name of the form's control. */
	readonly name: string;
	/** The name as the client sent it, so it is not safe as a path. It is `undefined` for a field, and empty for a file input with no file. */
	readonly filename: string | undefined;
	/** The type that the client states, in lower case. `text/plain` if it states none. */
	readonly type: string;
	/** The content, which is read from the network as the stream is. */
	stream(): ReadableStream<Uint8Array>;
	/** The whole content, as UTF-8. */
	text(): Promise<string>;
	/** The whole content. */
	bytes(): Promise<Uint8Array<ArrayBuffer>>;
}

// As in `formData()`, a field keeps a byte order mark and a file's text does not.
const FIELD = /* @__PURE__ */ new TextDecoder('utf-8', { ignoreBOM: true });
const FILE = /* @__PURE__ */ new TextDecoder();

/** The {@link Part} that `multipart` yields. */
export class BodyPart implements Part {
	readonly name: string;
	readonly filename: string | undefined;
	readonly type: string;
	#reader: PartReader;

	constructor({ name, filename, type }: PartHead, reader: PartReader) {
		this.name = name;
		this.filename = filename;
		this.type = type;
		this.#reader = reader;
	}

	async *[Symbol.asyncIterator](): AsyncGenerator<Uint8Array, void> {
		const reader = this.#reader;
		reader.lock();
		for (let piece = await reader.next(); piece; piece = await reader.next()) yield piece;
	}

	stream(): ReadableStream<Uint8Array> {
		const reader = this.#reader;
		reader.lock();
		async function pull(controller: ReadableStreamDefaultController<Uint8Array>): Promise<void> {
			const piece = await reader.next();
			if (piece) controller.enqueue(piece);
			else controller.close();
		}
		return new ReadableStream({ pull }, { highWaterMark: 0 });
	}

	text(): Promise<string> {
		const decoder = this.filename === undefined ? FIELD : FILE;
		return this.#reader.all((pieces) =>
			decoder.decode(pieces.length === 1 ? pieces[0] : concat(pieces))
		);
	}

	bytes(): Promise<Uint8Array<ArrayBuffer>> {
		return this.#reader.all(concat);
	}
}
