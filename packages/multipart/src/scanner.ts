import { malformed, overLimit, truncated } from './errors.js';
import { createSearch, type Search } from './search.js';

const [TAB, LF, CR, SPACE, DASH] = [9, 10, 13, 32, 45];
/** How much white space may follow a boundary. */
const MAX_PADDING = 256;

/** Copies chunks into one new array. */
export function concat(chunks: Uint8Array[]): Uint8Array<ArrayBuffer> {
	const joined = new Uint8Array(chunks.reduce((size, chunk) => size + chunk.length, 0));
	let at = 0;
	for (const chunk of chunks) {
		joined.set(chunk, at);
		at += chunk.length;
	}
	return joined;
}

/**
 * Splits a body at its boundaries. Its methods work on the bytes that have arrived, and return
 * `undefined` if `fill` must be called first. So it holds one chunk, and reads only as fast as the app.
 */
export class Scanner {
	/** Whether the closing boundary has been passed. */
	closed = false;
	#reader: ReadableStreamDefaultReader<Uint8Array>;
	/** A line break, two dashes and the boundary. */
	#delimiter: Uint8Array;
	#search: Search;
	// The first boundary has no line break before it, and all others do.
	#bytes: Uint8Array = Uint8Array.of(CR, LF);
	#at = 0;
	/** Where the next delimiter is, once that is known. */
	#found = -1;

	constructor(reader: ReadableStreamDefaultReader<Uint8Array>, boundary: string) {
		this.#reader = reader;
		this.#delimiter = new TextEncoder().encode(`\r\n--${boundary}`);
		this.#search = createSearch(this.#delimiter);
	}

	/** Adds the next chunk to what is left of this one. */
	async fill(): Promise<void> {
		let chunk: Uint8Array | undefined;
		try {
			chunk = (await this.#reader.read()).value;
		} catch (cause) {
			throw truncated(cause);
		}
		if (!chunk) throw truncated();
		const left = this.#at < this.#bytes.length;
		this.#bytes = left ? concat([this.#bytes.subarray(this.#at), chunk]) : chunk;
		this.#at = 0;
		this.#found = -1;
	}

	/** The next piece of a part's content, or `null` once a whole boundary has ended it. */
	content(): Uint8Array | null | undefined {
		const from = this.#at;
		if (this.#found < from) this.#found = this.#search(this.#bytes, from);
		if (this.#found === from) return this.#passBoundary() ? null : undefined;
		this.#at = this.#found < 0 ? this.#safeEnd() : this.#found;
		return this.#at > from ? this.#bytes.subarray(from, this.#at) : undefined;
	}

	/** The header lines of the part that begins here. */
	headers(limit: number): Uint8Array | undefined {
		const bytes = this.#bytes;
		const from = this.#at + 2;
		const end = Math.min(bytes.length - 4, from + limit);
		for (let i = this.#at; i <= end; i += 1) {
			if (bytes[i] !== CR || bytes[i + 1] !== LF || bytes[i + 2] !== CR || bytes[i + 3] !== LF)
				continue;
			this.#at = i + 4;
			return bytes.subarray(from, i);
		}
		if (end < from + limit) return undefined;
		throw overLimit('maxHeaderSize', `The headers of a part are larger than ${limit} bytes`);
	}

	/** Reads and drops what follows the closing boundary, so that the server sees the end of the request. */
	async finish(limit: number): Promise<void> {
		for (let size = 0; size <= limit;) {
			const chunk = (await this.#reader.read().catch(() => undefined))?.value;
			if (!chunk) return;
			size += chunk.length || 1;
		}
	}

	/** Tells the server that no more will be read. */
	cancel(): void {
		this.#reader.cancel().catch(() => {});
	}

	/** Where the content certainly goes up to. The last bytes are held back if they may be the start of a delimiter. */
	#safeEnd(): number {
		const bytes = this.#bytes;
		const delimiter = this.#delimiter;
		const first = Math.max(this.#at, bytes.length - delimiter.length + 1);
		for (let at = bytes.indexOf(CR, first); at >= 0; at = bytes.indexOf(CR, at + 1)) {
			if (bytes.subarray(at).every((byte, i) => byte === delimiter[i])) return at;
		}
		return bytes.length;
	}

	/** Moves to the line break after the current boundary. It returns `false` if that has not arrived yet. */
	#passBoundary(): boolean {
		const bytes = this.#bytes;
		const after = this.#at + this.#delimiter.length;
		if (bytes[after] === DASH && bytes[after + 1] === DASH) {
			this.closed = true;
			return true;
		}
		let end = after;
		while (end < after + MAX_PADDING && (bytes[end] === SPACE || bytes[end] === TAB)) end += 1;
		if (end + 2 > bytes.length) return false;
		if (bytes[end] !== CR || bytes[end + 1] !== LF)
			throw malformed('a boundary is not on a line of its own');
		this.#at = end;
		return true;
	}
}
