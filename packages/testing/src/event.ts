import type { MaybePromise, RequestEvent } from '@kitlib/http';
import { createEvent, trackEvents } from '@kitlib/http/server';
import { createEventFetch } from '@kitlib/load/server';
import { createRouter, parseRouteId, resolveRoute } from '@kitlib/router-core';
import { stringifyCookie } from 'cookie';
import { formBody, type Fields } from './fields.js';

/** The request that a test pretends to get. */
export interface TestEventOptions {
	/** A path or a whole URL. It is made from `route` and `params` by default. */
	url?: string | URL;
	/** The route's id. If there is a `url` too, the `params` are read from it. */
	route?: string;
	params?: Record<string, string>;
	/** POST by default if there is a body, and otherwise GET. */
	method?: string;
	headers?: HeadersInit;
	cookies?: Record<string, string>;
	/** The body, as one of these three. */
	form?: Fields;
	json?: unknown;
	body?: BodyInit;
	locals?: Partial<App.Locals>;
	platform?: App.Platform;
	/** `127.0.0.1` by default. */
	clientAddress?: string;
	/** Answers `event.fetch`. Without it, a fetch is an error, so that no test reaches the network by accident. */
	fetch?: (request: Request) => MaybePromise<Response>;
}

/** The origin of a test's requests, unless it names another. */
export const ORIGIN = 'http://localhost';

function paramsOf(id: string, url: URL): Record<string, string> {
	const matchers = Object.fromEntries(
		parseRouteId(id).params.map(({ matcher }) => [matcher, () => true])
	);
	const found = createRouter([{ id }], { matchers }).match(url.pathname);
	if (found) return found.params;
	throw new Error(`The route ${id} does not take ${url.pathname}.`);
}

function requestOf(
	url: URL,
	{ method, cookies, form, json, body, ...options }: TestEventOptions
): Request {
	const headers = new Headers(options.headers);
	const content = form ? formBody(form) : json === undefined ? body : JSON.stringify(json);
	if (cookies) headers.append('cookie', stringifyCookie(cookies));
	if (json !== undefined && !headers.has('content-type'))
		headers.set('content-type', 'application/json');
	const init = {
		method: method ?? (content === undefined ? 'GET' : 'POST'),
		headers,
		body: content,
		duplex: 'half'
	};
	return new Request(url, init);
}

function noFetch({ url }: Request): never {
	throw new Error(`The code fetched ${url}. Give the test a \`fetch\` that answers it.`);
}

/** Makes the event that a server would: its cookies, headers and `fetch` follow the same rules. */
export async function createTestEvent(options: TestEventOptions = {}): Promise<RequestEvent> {
	const {
		route,
		params,
		locals,
		platform,
		clientAddress = '127.0.0.1',
		fetch: answer = noFetch
	} = options;
	const url = new URL(
		options.url ?? resolveRoute(route ?? '/', params ?? {}, { encode: true }),
		ORIGIN
	);
	const event = createEvent(requestOf(url, options), {
		routeId: route,
		params: params ?? (route ? paramsOf(route, url) : {}),
		locals: { ...locals },
		platform,
		getClientAddress: () => clientAddress,
		around: await trackEvents(),
		dev: true
	});
	event.fetch = createEventFetch(event, {
		internal: (incoming) => answer(incoming.request()),
		network: async (request) => answer(request as Request)
	});
	return event;
}
