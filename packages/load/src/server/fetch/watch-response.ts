import { copyResponse } from '@kitlib/http/responses';

/** Says which headers of a fetched response may go into the page. */
export type HeaderFilter = (name: string, value: string) => boolean;

/** Is given a response's body once it has been read to its end. */
type KeepBody = (body: string | Uint8Array) => void;

/** Replaces properties on one object. A proxy would not work, because built-in functions do not accept one as a `Response`. */
function override<T extends object>(target: T, members: object): T {
	for (const key of Reflect.ownKeys(members)) {
		const value: unknown = Reflect.get(members, key);
		Object.defineProperty(target, key, { value, configurable: true, writable: true });
	}
	return target;
}

const READERS = /* @__PURE__ */ Symbol();

/** The functions that make a watched response's `headers` and `body` when they are first read. */
type Watched = { [READERS]: Record<'headers' | 'body', () => unknown> };

/** All responses share these. V8 treats an accessor as long-lived, so one of its own would keep a response in memory. */
const LAZY_MEMBERS: PropertyDescriptorMap = {
	headers: {
		configurable: true,
		get(this: Watched) {
			return this[READERS].headers();
		}
	},
	body: {
		configurable: true,
		get(this: Watched) {
			return this[READERS].body();
		}
	}
};

/** A copy of the headers. Reading a header that is not put in the page throws, because the browser would not have it. */
function guardHeaders(headers: Headers, filter: HeaderFilter | undefined): Headers {
	function get(given: string): string | null {
		const name = given.toLowerCase();
		const value = headers.get(name);
		if (!value || name.startsWith('x-sveltekit-') || filter?.(name, value)) return value;
		throw new Error(
			`Failed to get response header "${name}": it would be missing at hydration. ` +
				'Allow it with the `filterSerializedResponseHeaders` option of `resolve`.'
		);
	}
	return override(new Headers(headers), { get });
}

/** A stream of the same bytes. When it has been read to its end, `keep` gets them all. */
function tap(body: ReadableStream<Uint8Array<ArrayBuffer>>, keep: KeepBody): ReadableStream {
	const parts: BlobPart[] = [];
	const copier = new TransformStream({
		transform(chunk, controller) {
			parts.push(chunk);
			controller.enqueue(chunk);
		},
		flush: async () => keep(new Uint8Array(await new Blob(parts).arrayBuffer()))
	});
	// Piping locks the body, so it waits for the first read: `if (response.body)` must be harmless.
	let reader: ReadableStreamDefaultReader | undefined;
	return new ReadableStream(
		{
			async pull(controller) {
				reader ??= body.pipeThrough(copier).getReader();
				const { done, value } = await reader.read();
				if (done) controller.close();
				else controller.enqueue(value);
			},
			cancel: (reason) => (reader ?? body).cancel(reason)
		},
		{ highWaterMark: 0 }
	);
}

/** Returns a copy of `given`. When a load has read the copy's body, `keep` is called with it. */
export function watchResponse(given: Response, keep: KeepBody, filter?: HeaderFilter): Response {
	const { url, type, redirected } = given;

	function watch(response: Response): Response {
		const original: Response = Object.getPrototypeOf(response);
		let stream: ReadableStream | undefined;
		let headers: Headers | undefined;

		async function text(): Promise<string> {
			const body = await original.text.call(response);
			keep(body);
			return body;
		}
		async function bytes(): Promise<Uint8Array<ArrayBuffer>> {
			const body = new Uint8Array(await original.arrayBuffer.call(response));
			keep(body.slice());
			return body;
		}
		async function blob(): Promise<Blob> {
			return new Blob([await bytes()], { type: given.headers.get('content-type') ?? '' });
		}

		const readers: Watched[typeof READERS] = {
			headers() {
				headers ??= guardHeaders(given.headers, filter);
				return headers;
			},
			body() {
				const body = Reflect.get(original, 'body', response);
				stream ??= body ? tap(body, keep) : undefined;
				return stream ?? null;
			}
		};

		return override(Object.defineProperties(response, LAZY_MEMBERS), {
			[READERS]: readers,
			url,
			type,
			redirected,
			text,
			bytes,
			blob,
			json: async () => JSON.parse(await text()),
			arrayBuffer: async () => (await bytes()).buffer,
			clone: () => watch(original.clone.call(response))
		});
	}

	// A `handleFetch` hook may give the same response to many loads, so the original must not be changed.
	const copy = copyResponse(given);
	// A status such as 999 cannot be copied, but it can be cloned.
	return watch(copy === given ? given.clone() : copy);
}
