const BUFFERED = /* @__PURE__ */ Symbol.for('kitlib.buffered');
/** On other runtimes than Node, the body of a response from `textResponse`. */
const BYTES = /* @__PURE__ */ Symbol.for('kitlib.bytes');

/**
 * A response whose text travels beside it. On Node, making and draining a web stream costs more
 * than the rest of a small request, so none is made until someone reads the body.
 */
class BufferedResponse extends Response {
	#text: string;
	#opened: Response | undefined;
	/** The text has been read, with no stream. */
	#taken = false;

	constructor(text: string, init?: ResponseInit) {
		super(null, init);
		this.#text = text;
	}

	#open(): Response {
		if (this.#opened) return this.#opened;
		this.#opened = new Response(this.#text, { headers: this.headers });
		if (this.#taken) void this.#opened.arrayBuffer();
		return this.#opened;
	}

	[BUFFERED](): string | undefined {
		return this.#opened || this.#taken ? undefined : this.#text;
	}

	override get body(): Response['body'] {
		return this.#open().body;
	}
	override get bodyUsed(): boolean {
		return this.#opened?.bodyUsed ?? this.#taken;
	}
	override text(): Promise<string> {
		// A byte order mark or a lone surrogate would not survive the way through UTF-8.
		if (this.#opened || this.#taken || /^\uFEFF|[\ud800-\udfff]/u.test(this.#text))
			return this.#open().text();
		this.#taken = true;
		return Promise.resolve(this.#text);
	}
	override json(): ReturnType<Response['json']> {
		return this.text().then(JSON.parse);
	}
	override arrayBuffer(): Promise<ArrayBuffer> {
		return this.#open().arrayBuffer();
	}
	override async bytes(): ReturnType<Response['bytes']> {
		return new Uint8Array(await this.arrayBuffer());
	}
	override blob(): Promise<Blob> {
		return this.#open().blob();
	}
	override formData(): Promise<FormData> {
		return this.#open().formData();
	}
	override clone(): Response {
		if (this.bodyUsed || this.#opened?.body?.locked) {
			throw new TypeError('Response.clone: the body has already been read');
		}
		return new BufferedResponse(this.#text, this);
	}
}

// Other runtimes read a response's body natively, and would find this one empty.
function isNode(): boolean {
	return typeof navigator === 'undefined'
		? typeof process !== 'undefined' && !!process.versions?.node
		: !!navigator.userAgent?.startsWith('Node.js');
}

/** Whether `Request` and `Response` are Node's own, which are written in JavaScript and slow to make. */
export const ON_NODE: boolean = /* @__PURE__ */ isNode();

function bytesResponse(bytes: Uint8Array<ArrayBuffer>, init?: ResponseInit): Response {
	return Object.defineProperty(new Response(bytes, init), BYTES, { value: bytes });
}

/** A response with this text. Its headers are those of `init` alone. */
export function textResponse(text: string, init?: ResponseInit): Response {
	const status = init?.status;
	const bodiless = status === 204 || status === 205 || status === 304;
	if (!ON_NODE || bodiless) return bytesResponse(new TextEncoder().encode(text), init);
	const given = init?.headers as Record<string, string> | undefined;
	if (!given || Object.getPrototypeOf(given) !== Object.prototype)
		return new BufferedResponse(text, init);
	// Node takes twice as long over headers that are in `init`.
	const { statusText } = init!;
	const response = new BufferedResponse(
		text,
		(status ?? 200) === 200 && !statusText ? undefined : { status, statusText }
	);
	const { headers } = response;
	for (const name in given) headers.append(name, given[name]!);
	return response;
}

/** The text of a response from `json` or `text` whose body nobody has touched, without reading it. */
export function bufferedBody(response: Response): string | undefined {
	return (response as Partial<BufferedResponse>)[BUFFERED]?.();
}

/** Whether `json` or `text` made this response, so that its length is that of its body. */
export function isTextResponse(response: Response): boolean {
	return BUFFERED in response || BYTES in response;
}

/** A copy of an unread response from `json` or `text`. It leaves that unread, to be sent again. */
export function copyTextResponse(response: Response): Response | undefined {
	if (!isTextResponse(response) || response.bodyUsed) return undefined;
	const bytes = (response as { [BYTES]?: Uint8Array<ArrayBuffer> })[BYTES];
	return bytes ? bytesResponse(bytes, response) : response.clone();
}

/** The same answer as an instance of the runtime's own `Response`, for code that needs just that. */
export function plainResponse(response: Response): Response {
	if (!(BUFFERED in response)) return response;
	const text = bufferedBody(response);
	return new Response(
		text === undefined ? response.body : new TextEncoder().encode(text),
		response
	);
}
