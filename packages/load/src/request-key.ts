import { hashText } from '@kitlib/http/etag';

/** Identifies a request that a load makes. The server and the browser compute the same key for it. */
export interface RequestKey {
	/** The page's own origin is left out, because it is a different one during prerendering. */
	url: string;
	/** A hash of the method, headers and body. It is empty for a GET with no headers. */
	hash: string;
}

async function bodyText(body: BodyInit | Request | null | undefined): Promise<string | undefined> {
	if (body == null || typeof body === 'string') return body ?? '';
	// Reading a stream would use it up, and a multipart boundary is random.
	if (body instanceof ReadableStream || body instanceof FormData) return;
	const source = body instanceof Request ? body.clone() : new Response(body);
	return new Uint8Array(await source.arrayBuffer()).join();
}

/** The key of a request, or `undefined` if it has a body that cannot be compared. */
export async function requestKey(
	input: RequestInfo | URL,
	init: RequestInit | undefined,
	page: URL
): Promise<RequestKey | undefined> {
	const request = input instanceof Request ? input : undefined;
	const { origin, href, pathname, search } = new URL(request?.url ?? `${input}`, page);
	const url = origin === page.origin ? pathname + search : href;
	if (!request && !init) return { url, hash: '' };

	const method = (init?.method ?? request?.method ?? 'GET').toUpperCase();
	const body = await bodyText(init?.body ?? (/^(GET|HEAD)$/.test(method) ? null : request));
	if (body === undefined) return;
	const headers = [...new Headers(init?.headers ?? request?.headers)];
	const plain = method === 'GET' && headers.length === 0;
	return { url, hash: plain ? '' : hashText(JSON.stringify([method, headers, body])) };
}
