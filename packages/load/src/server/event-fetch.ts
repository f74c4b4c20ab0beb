import {
	incomingOf,
	toIncoming,
	type Incoming,
	type MaybePromise,
	type RequestEvent
} from '@kitlib/http';
import { runStep } from '@kitlib/http/steps';
import { adoptCookies, cookieJarOf, isWithinDomain, markFetched } from '@kitlib/http/server';

/** The options of {@link createEventFetch}. */
export interface EventFetchOptions {
	/** Answers a request to the app itself, with no HTTP. Without it, those go to the network too. */
	internal?: (incoming: Incoming) => MaybePromise<Response>;
	/** The path that the app is served under. Other paths of its origin belong to someone else. */
	base?: string;
	handleFetch?: (input: {
		event: RequestEvent;
		request: Request;
		fetch: typeof fetch;
	}) => MaybePromise<Response>;
	/** The global `fetch` by default. */
	network?: typeof fetch;
}

/** The headers that the server adds to a request, as the user's browser would have. */
function addedHeaders(
	event: RequestEvent,
	url: URL,
	internal: boolean,
	own?: Request
): Record<string, string> {
	const from = incomingOf(event);
	const added: Record<string, string> = {};
	const offer = (name: string, value: string | null): void => {
		if (value && !own?.headers.has(name)) added[name] = value;
	};
	const sameOrigin = url.origin === event.url.origin;
	const reads = !own || own.method === 'GET' || own.method === 'HEAD';
	if (!reads || !(sameOrigin || own?.mode === 'no-cors')) offer('origin', event.url.origin);

	if (own?.credentials !== 'omit') {
		if (isWithinDomain(url.hostname, event.url.hostname)) {
			const cookie = cookieJarOf(event).headerFor(url, own?.headers.get('cookie'));
			if (cookie) added.cookie = cookie;
		}
		if (sameOrigin) offer('authorization', from.header('authorization'));
	}
	if (internal) {
		offer('accept', '*/*');
		offer('accept-language', from.header('accept-language'));
	}
	return added;
}

function unlessAborted(signal: AbortSignal, answer: MaybePromise<Response>): Promise<Response> {
	return new Promise((resolve, reject) => {
		const abort = (): void => reject(signal.reason);
		signal.addEventListener('abort', abort, { once: true });
		void Promise.resolve(answer)
			.then(resolve, reject)
			.then(() => signal.removeEventListener('abort', abort));
	});
}

/**
 * Makes `event.fetch`. Relative URLs start at the event's. Cookies go to the app's host and its
 * subdomains, `authorization` to its own origin, and only internal answers can set cookies.
 */
export function createEventFetch(
	event: RequestEvent,
	options: EventFetchOptions = {}
): typeof fetch {
	const { internal, base = '', handleFetch } = options;

	const isInternal = (url: URL): boolean =>
		!!internal && url.origin === event.url.origin && `${url.pathname}/`.startsWith(`${base}/`);

	const toRequest = (input: RequestInfo | URL, init?: RequestInit): Request =>
		input instanceof Request && !init
			? input
			: new Request(input instanceof Request ? input : new URL(input, event.url), init);

	async function callInternal(incoming: Incoming, url: URL): Promise<Response> {
		return adoptCookies(event, await internal!(incoming), url);
	}

	async function send(input: RequestInfo | URL, init?: RequestInit): Promise<Response> {
		const given = input instanceof Request ? input : undefined;
		const url = new URL(given?.url ?? (input as string), event.url);
		const name = (init?.method ?? given?.method ?? 'GET').toUpperCase();
		const step = { kind: 'fetch', name, url, internal: isInternal(url), headers: {} } as const;
		return runStep(event, step, () => deliver(input, init, step));
	}

	async function deliver(
		input: RequestInfo | URL,
		init: RequestInit | undefined,
		{
			url,
			internal: inside,
			headers: extra
		}: { url: URL; internal: boolean; headers: Record<string, string> }
	): Promise<Response> {
		if (inside && !init && !(input instanceof Request)) {
			// A plain GET of the app's own route needs no `Request`, unless that route reads it.
			const headers = Object.assign(addedHeaders(event, url, true), extra);
			let made: Request | undefined;
			const header = (name: string): string | null =>
				made ? made.headers.get(name) : Object.hasOwn(headers, name) ? headers[name]! : null;
			const request = (): Request => (made ??= new Request(url, { headers }));
			return callInternal({ method: 'GET', url: url.href, header, request }, url);
		}

		// A copy, so that the caller's `Request` never holds credentials that it could carry elsewhere.
		const request = new Request(input instanceof Request ? input : url, init);
		request.signal.throwIfAborted();
		for (const [name, value] of Object.entries(addedHeaders(event, url, inside, request))) {
			request.headers.set(name, value);
		}
		for (const name in extra)
			if (!request.headers.has(name)) request.headers.set(name, extra[name]!);
		if (!inside) return markFetched(await (options.network ?? fetch)(request));
		return unlessAborted(request.signal, callInternal(toIncoming(request), url));
	}

	async function intercept(input: RequestInfo | URL, init?: RequestInit): Promise<Response> {
		const request = toRequest(input, init);
		const step = { kind: 'hook', name: 'handleFetch' } as const;
		return runStep(event, step, () => handleFetch!({ event, request, fetch: send }));
	}

	return (input, init) => {
		// Bun and workerd read a load's `url.searchParams` as a body past its methods, and so past the tracking.
		if (init?.body instanceof URLSearchParams) init.body.toString();
		const response = (handleFetch ? intercept : send)(input, init);
		// A load may return this promise to be streamed, and it may reject before anyone waits for it.
		response.catch(() => {});
		return response;
	};
}
