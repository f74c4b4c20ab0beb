// A fast path. On Node, making and reading a web stream costs more than the rest of a small request.
// So a response from `json` or `text` keeps its text, and makes a stream only if someone asks for one.

const BUFFERED = /* @__PURE__ */ Symbol.for('kitlib.buffered');
/** Holds the body of a response from `textResponse` where the fast path is not in use. */
const BYTES = /* @__PURE__ */ Symbol.for('kitlib.bytes');

/** A leading byte order mark or a lone surrogate. Encoding text as UTF-8 and decoding it changes these. */
const CHANGED_BY_UTF8 = /^\uFEFF|[\ud800-\udfff]/u;

function isNode(): boolean {
	return typeof navigator === 'undefined'
		? typeof process !== 'undefined' && !!process.versions?.node
		: !!navigator.userAgent?.startsWith('Node.js');
}

function readSetting(): boolean {
	// Other runtimes read a body in native code, and would find a buffered response empty.
	if (!isNode()) return false;
	const value = process.env.KITLIB_BUFFERED_RESPONSES?.trim() || 'on';
	if (value === 'on' || value === 'off') return value === 'on';
	throw new Error(
		`KITLIB_BUFFERED_RESPONSES is ${JSON.stringify(value)}, but must be "on" or "off".`
	);
}

/** The switch is an environment variable, so that every copy of this package in a process agrees. */
const IS_ENABLED = /* @__PURE__ */ readSetting();

/**
 * A response that keeps its body as text. Every member works as it does on any `Response`, but
 * `Response.prototype.text.call(response)` and its kind skip these members, and find no body.
 */
class BufferedResponse extends Response {
	#text: string;
	/** An ordinary response with the same body. Once it exists, every read goes through it. */
	#streamed: Response | undefined;
	/** Whether `text()` has returned the text without making a stream. */
	#wasReadDirectly = false;

	constructor(text: string, init?: ResponseInit) {
		super(null, init);
		this.#text = text;
	}

	#withStream(): Response {
		if (this.#streamed) return this.#streamed;
		this.#streamed = new Response(this.#text);
		if (this.#wasReadDirectly) void this.#streamed.arrayBuffer();
		return this.#streamed;
	}

	/** `blob()` and `formData()` depend on the content type, which may have changed since the last call. */
	#withStreamAndType(): Response {
		const streamed = this.#withStream();
		const type = this.headers.get('content-type');
		if (type === null) streamed.headers.delete('content-type');
		else streamed.headers.set('content-type', type);
		return streamed;
	}

	[BUFFERED](): string | undefined {
		return this.#streamed || this.#wasReadDirectly ? undefined : this.#text;
	}

	override get body(): Response['body'] {
		return this.#withStream().body;
	}
	override get bodyUsed(): boolean {
		return this.#streamed?.bodyUsed ?? this.#wasReadDirectly;
	}
	override text(): Promise<string> {
		const text = this[BUFFERED]();
		if (text === undefined || CHANGED_BY_UTF8.test(text)) return this.#withStream().text();
		this.#wasReadDirectly = true;
		return Promise.resolve(text);
	}
	override json(): ReturnType<Response['json']> {
		return this.text().then(JSON.parse);
	}
	override arrayBuffer(): Promise<ArrayBuffer> {
		return this.#withStream().arrayBuffer();
	}
	override async bytes(): ReturnType<Response['bytes']> {
		return new Uint8Array(await this.arrayBuffer());
	}
	override blob(): Promise<Blob> {
		return this.#withStreamAndType().blob();
	}
	override formData(): Promise<FormData> {
		return this.#withStreamAndType().formData();
	}
	override clone(): Response {
		if (this.bodyUsed || this.#streamed?.body?.locked) {
			throw new TypeError('Response.clone: the body has already been read');
		}
		return new BufferedResponse(this.#text, this);
	}
}

function bytesResponse(bytes: Uint8Array<ArrayBuffer>, init?: ResponseInit): Response {
	return Object.defineProperty(new Response(bytes, init), BYTES, { value: bytes });
}

/** A response with this text. Unlike `text`, it adds no header to those of `init`. */
export function textResponse(text: string, init?: ResponseInit): Response {
	const status = init?.status;
	// The runtime's own constructor throws the right error for these.
	const allowsNoBody = status === 204 || status === 205 || status === 304;
	if (IS_ENABLED && !allowsNoBody) return new BufferedResponse(text, init);
	return bytesResponse(new TextEncoder().encode(text), init);
}

/**
 * The text of a response from `json` or `text`, without using up its body. It is `undefined` once the
 * body has been touched, and wherever the fast path is not in use, so callers must also handle `body`.
 */
export function bufferedBody(response: Response): string | undefined {
	return (response as Partial<BufferedResponse>)[BUFFERED]?.();
}

/** Whether `json` or `text` made this response, which means that its `content-length` is right. */
export function isTextResponse(response: Response): boolean {
	return BUFFERED in response || BYTES in response;
}

/** A copy of an unread response from `json` or `text`. The original stays unread, so it can be sent again. */
export function copyTextResponse(response: Response): Response | undefined {
	if (!isTextResponse(response) || response.bodyUsed) return undefined;
	const bytes = (response as { [BYTES]?: Uint8Array<ArrayBuffer> })[BYTES];
	return bytes ? bytesResponse(bytes, response) : response.clone();
}

/** The same response as a direct instance of the runtime's `Response`, for code that reads its internals. */
export function plainResponse(response: Response): Response {
	if (!(BUFFERED in response)) return response;
	const text = bufferedBody(response);
	return new Response(
		text === undefined ? response.body : new TextEncoder().encode(text),
		response
	);
}
