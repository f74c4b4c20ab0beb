// A fast path. On Node, reading a small form through a web stream is much of the cost of its request.
import type { RequestBody } from './request-body.js';

/** A comma could start a second content type, which only Node's own parser handles. */
const URL_ENCODED = /^application\/x-www-form-urlencoded(?:;[^,]*)?$/i;

function decode(bytes: Buffer<ArrayBuffer>): string | Promise<string> {
	const text = bytes.toString();
	// Node has its own rules for a byte order mark, so that rare case is left to it.
	return text.startsWith('\uFEFF') ? new Response(bytes).text() : text;
}

/**
 * A `Request` whose `text()`, `json()` and `formData()` read straight from the socket. Its `body` is
 * still a real stream, which every other way of reading uses.
 */
export class DirectReadRequest extends Request {
	#source: RequestBody | undefined;

	/** `source` is the object that made the stream in `init.body`. */
	constructor(input: RequestInfo | URL, init?: RequestInit, source?: RequestBody) {
		super(input, init);
		this.#source = source;
	}

	override text(): Promise<string> {
		return this.#source?.readAll()?.then(decode) ?? super.text();
	}

	override json(): Promise<unknown> {
		return this.text().then(JSON.parse);
	}

	override async formData(): Promise<FormData> {
		const isUrlEncoded = URL_ENCODED.test(this.headers.get('content-type') ?? '');
		const reading = isUrlEncoded ? this.#source?.readAll() : undefined;
		if (!reading) return super.formData();
		const data = new FormData();
		const fields = new URLSearchParams((await reading).toString());
		fields.forEach((value, name) => data.append(name, value));
		return data;
	}

	override clone(): Request {
		// The signal of Node's own clone stops following the original after a garbage collection.
		return new Request(super.clone(), { signal: this.signal });
	}
}
