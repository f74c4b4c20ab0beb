const MAX_REDIRECTS = 20;
const REDIRECT_STATUSES = [301, 302, 303, 307, 308];
const BODY_HEADERS = [
	'content-type',
	'content-length',
	'content-encoding',
	'content-language',
	'content-location'
];

/**
 * Sends a request with these headers, and follows its redirects. `fetch` would send most headers to
 * wherever a redirect leads. Here, `secretHeaders` are removed when it leads to another origin.
 */
export async function followRedirects(
	request: Request,
	headers: Headers,
	secretHeaders: string[],
	send: typeof fetch
): Promise<Response> {
	const { signal, credentials } = request;
	let { method } = request;
	let url = new URL(request.url);
	let body = request.body && (await request.arrayBuffer());
	for (let hops = 0; hops <= MAX_REDIRECTS; hops += 1) {
		const response = await send(
			new Request(url, { method, headers, body, signal, credentials, redirect: 'manual' })
		);
		const location = REDIRECT_STATUSES.includes(response.status)
			? response.headers.get('location')
			: null;
		if (location === null) return hops > 0 ? markRedirected(response) : response;
		await response.body?.cancel();

		const { status } = response;
		// As in `fetch`: a 303 continues as a GET, and so does a POST after a 301 or 302.
		if (status === 303 ? method !== 'HEAD' : status < 303 && method === 'POST') {
			method = 'GET';
			body = null;
			for (const name of BODY_HEADERS) headers.delete(name);
		}
		const { origin } = url;
		url = new URL(location, url);
		if (!/^https?:$/.test(url.protocol))
			throw new TypeError(`${origin} redirected to a ${url.protocol} URL.`);
		if (url.origin === origin) continue;
		for (const name of secretHeaders) headers.delete(name);
		return markRedirected(
			await send(new Request(url, { method, headers, body, signal, credentials: 'omit' }))
		);
	}
	throw new TypeError(`${request.url} redirected more than ${MAX_REDIRECTS} times.`);
}

function markRedirected(response: Response): Response {
	return Object.defineProperty(response, 'redirected', { value: true, configurable: true });
}
