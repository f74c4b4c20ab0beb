import { toIncoming, type Incoming, type MaybePromise, type RequestEvent } from '@kitlib/http';
import { runStep } from '@kitlib/http/steps';
import { adoptCookies, markFetched } from '@kitlib/http/server';
import { browserHeaders } from './browser-headers.js';
import { lazyGet } from './lazy-get.js';

/** The options of {@link createEventFetch}. */
export interface EventFetchOptions {
	/** Answers a request to the app itself, with no HTTP. Without it, those go to the network too. */
	internal?: (incoming: Incoming) => MaybePromise<Response>;
	/** The path that the app is served under. Requests for other paths of its origin go to the network. */
	base?: string;
	/** The app's `handleFetch` hook. */
	handleFetch?: (input: {
		event: RequestEvent;
		request: Request;
		fetch: typeof fetch;
	}) => MaybePromise<Response>;
	/** The global `fetch` by default. */
	network?: typeof fetch;
}

function unlessAborted(signal: AbortSignal, answer: Promise<Response>): Promise<Response> {
	return new Promise((resolve, reject) => {
		const abort = (): void => reject(signal.reason);
		signal.addEventListener('abort', abort, { once: true });
		void answer.then(resolve, reject).then(() => signal.removeEventListener('abort', abort));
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

	/** `internal`, if the URL is one of the app's own. */
	const handlerFor = (url: URL): EventFetchOptions['internal'] =>
		url.origin === event.url.origin && `${url.pathname}/`.startsWith(`${base}/`)
			? internal
			: undefined;

	async function send(input: RequestInfo | URL, init?: RequestInit): Promise<Response> {
		const given = input instanceof Request ? input : undefined;
		const url = new URL(given?.url ?? `${input}`, event.url);
		const name = (init?.method ?? given?.method ?? 'GET').toUpperCase();
		const handler = handlerFor(url);
		// Code around the step may add to `headers`, as tracing does.
		const headers: Record<string, string> = {};
		const step = { kind: 'fetch', name, url, internal: !!handler, headers } as const;

		return runStep(event, step, async () => {
			if (handler && !given && !init) {
				const incoming = lazyGet(url, Object.assign(browserHeaders(event, url, true), headers));
				return adoptCookies(event, await handler(incoming), url);
			}
			// This is a copy. The app's own `Request` must not get credentials, as it could be sent elsewhere.
			const request = new Request(given ?? url, init);
			request.signal.throwIfAborted();
			for (const [name, value] of Object.entries(browserHeaders(event, url, !!handler, request)))
				request.headers.set(name, value);
			for (const [name, value] of Object.entries(headers))
				if (!request.headers.has(name)) request.headers.set(name, value);
			if (!handler) return markFetched(await (options.network ?? fetch)(request));
			const answer = async (): Promise<Response> =>
				adoptCookies(event, await handler(toIncoming(request)), url);
			return unlessAborted(request.signal, answer());
		});
	}

	async function sendThroughHook(
		hook: NonNullable<EventFetchOptions['handleFetch']>,
		input: RequestInfo | URL,
		init?: RequestInit
	): Promise<Response> {
		const request =
			input instanceof Request && !init
				? input
				: new Request(input instanceof Request ? input : new URL(input, event.url), init);
		const step = { kind: 'hook', name: 'handleFetch' } as const;
		return runStep(event, step, () => hook({ event, request, fetch: send }));
	}

	return (input, init) => {
		// If `url.searchParams` is the body, Bun and workerd read it without its methods. This call records the use.
		if (init?.body instanceof URLSearchParams) init.body.toString();
		const response = handleFetch ? sendThroughHook(handleFetch, input, init) : send(input, init);
		// A load may return this promise to be streamed, and it may reject before anyone waits for it.
		response.catch(() => {});
		return response;
	};
}
