// `fetch` decompresses a body, but leaves the headers that describe the compressed one. A server
// that passes such a response on must drop them, or its client cannot read the body.

const FETCHED = /* @__PURE__ */ Symbol.for('kitlib.fetched');

const CONNECTION_HEADERS = ['connection', 'keep-alive', 'transfer-encoding'];

/** Node's `fetch` reads zstd from undici 7.11 on. */
function nodeDecompressesZstd(): boolean {
	const [major = 0, minor = 0] = (process.versions.undici ?? '').split('.').map(Number);
	return major > 7 || (major === 7 && minor >= 11);
}

/** Whether this runtime's `fetch` decompresses a body that has this `content-encoding`. */
function isDecompressed(encoding: string): boolean {
	if ('Deno' in globalThis) return /^(gzip|br)$/i.test(encoding);
	if ('Bun' in globalThis) return /^(gzip|x-gzip|deflate|br|zstd)$/i.test(encoding);
	return encoding.split(',').every((listed) => {
		const coding = listed.trim().toLowerCase();
		if (coding === 'zstd') return typeof process === 'undefined' || nodeDecompressesZstd();
		return ['gzip', 'x-gzip', 'deflate', 'br'].includes(coding);
	});
}

/**
 * Whether `fetch` gave this response or its body. On workerd this is never true, which is right
 * there: that runtime compresses a body again as its headers say.
 */
export function isFetched(response: Response): boolean {
	if (response.type !== 'default') return true;
	return response.headers.has('content-encoding') && FETCHED in (response.body ?? {});
}

/** Marks the body of a compressed response from `fetch`, so that it is still recognised after `new Response(body, response)`. */
export function markFetched(response: Response): Response {
	if (response.type !== 'default' && response.headers.has('content-encoding') && response.body) {
		Object.defineProperty(response.body, FETCHED, { value: true });
	}
	return response;
}

/** The names of a fetched response's headers that no longer hold when it is passed on. */
export function outdatedHeaders(headers: Headers): string[] {
	const encoding = headers.get('content-encoding');
	if (!encoding || !isDecompressed(encoding)) return CONNECTION_HEADERS;
	return [...CONNECTION_HEADERS, 'content-encoding', 'content-length'];
}
