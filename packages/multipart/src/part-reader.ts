import { overLimit } from './errors.js';
import type { PartHead } from './headers.js';
import type { Limits } from './limits.js';
import type { Scanner } from './scanner.js';

/** Reads the content of the scanner's current part, once, and holds it to its size limit. */
export class PartReader {
	/** Whether the boundary after the part has been read. */
	ended = false;
	#scanner: Scanner;
	#head: PartHead;
	#limits: Limits;
	#size = 0;
	#isLocked = false;
	#isClosed = false;
	#failure: { error: unknown } | undefined;
	/** A read that must end before the scanner may be used again. */
	#reading: Promise<unknown> | undefined;

	constructor(scanner: Scanner, head: PartHead, limits: Limits) {
		this.#scanner = scanner;
		this.#head = head;
		this.#limits = limits;
	}

	/** Reserves the content for one consumer. It throws for a second one. */
	lock(): void {
		if (this.#isLocked) throw new TypeError(`The part "${this.#head.name}" has been read already.`);
		if (this.#isClosed) throw this.#closedError();
		this.#isLocked = true;
	}

	/** The next piece, or `null` at the end. */
	async next(): Promise<Uint8Array | null> {
		for (;;) {
			if (this.#isClosed) throw this.#closedError();
			const piece = this.#piece();
			if (piece !== undefined) return piece;
			this.#reading = this.#fill();
			await this.#reading;
		}
	}

	/** Reads all pieces, and returns what `join` makes of them. The next part is not read until this has ended. */
	all<T>(join: (pieces: Uint8Array[]) => T): Promise<T> {
		const gather = async (): Promise<T> => {
			this.lock();
			const pieces: Uint8Array[] = [];
			for (let piece = this.#piece(); piece !== null; piece = this.#piece()) {
				if (piece) pieces.push(piece);
				else await this.#fill();
			}
			return join(pieces);
		};
		// A second read only throws, and must not replace the read that is under way.
		if (this.#isLocked) return gather();
		const reading = gather();
		this.#reading = reading;
		return reading;
	}

	/** Ends all reading. A consumer that has not finished gets an error, so it cannot mistake half a file for all of it. */
	async close(): Promise<void> {
		this.#isClosed = true;
		await this.#reading?.catch(() => {});
	}

	/** Skips the rest of the part. If a read has failed, this throws the same error, even if the app caught it. */
	async drain(): Promise<void> {
		await this.close();
		for (let piece = this.#piece(); piece !== null; piece = this.#piece()) {
			if (!piece) await this.#fill();
		}
	}

	/** The next piece, `null` at the end, or `undefined` if more bytes must arrive first. */
	#piece(): Uint8Array | null | undefined {
		if (this.#failure) throw this.#failure.error;
		if (this.ended) return null;
		try {
			const piece = this.#scanner.content();
			this.ended = piece === null;
			if (piece) this.#count(piece.length);
			return piece;
		} catch (error) {
			return this.#fail(error);
		}
	}

	#count(bytes: number): void {
		const { name, filename } = this.#head;
		const code = filename === undefined ? 'maxFieldSize' : 'maxFileSize';
		this.#size += bytes;
		if (this.#size <= this.#limits[code]) return;
		const what = `${filename === undefined ? 'field' : 'file'} ${JSON.stringify(filename || name)}`;
		throw overLimit(code, `The ${what} is larger than ${this.#limits[code]} bytes`);
	}

	#fill(): Promise<void> {
		return this.#scanner.fill().catch((error) => this.#fail(error));
	}

	#fail(error: unknown): never {
		this.#failure = { error };
		throw error;
	}

	#closedError(): Error {
		return new Error(
			`The part "${this.#head.name}" was left unread. Finish reading it inside the loop.`
		);
	}
}
