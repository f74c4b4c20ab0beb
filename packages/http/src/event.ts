import { CookieJar } from './cookies.js';
import { withMutableHeaders } from './responses.js';
import { NO_TRACING } from './tracing.js';
import type { Incoming, Params, RequestEvent } from './types.js';

/** A piece of the app's own code that a request runs. */
export interface Step {
	kind: 'handle' | 'load' | 'action' | 'endpoint' | 'render' | 'hook';
	name?: string;
}

/** Runs around each {@link Step}, with the event that the step sees. */
export type Around = <T>(event: RequestEvent, run: () => T, step: Step) => T;

/** What {@link createEvent} cannot learn from the request. */
export interface EventOptions {
	/** The URL that the app sees, if it is not the request's own. */
	url?: URL;
	params?: Params;
	routeId?: string | null;
	locals?: App.Locals;
	platform?: App.Platform;
	getClientAddress?: () => string;
	fetch?: typeof fetch;
	around?: Around;
	/** Adds checks that belong in development. */
	dev?: boolean;
}

/** What an event and all copies of it have in common. */
interface Shared {
	jar: CookieJar;
	headers: Map<string, { value: string; sent: boolean }> | undefined;
	closed: boolean;
	around: Around | undefined;
}

// Both keys are enumerable, so that `{ ...event }` keeps its cookies and headers.
const SHARED = /* @__PURE__ */ Symbol.for('kitlib.event');
const SOURCE = /* @__PURE__ */ Symbol.for('kitlib.event.source');

interface OwnEvent extends RequestEvent {
	[SHARED]: Shared;
	/** `owner` tells an event from a spread copy, whose `request` is an ordinary property. */
	[SOURCE]: { incoming: Incoming; owner: object };
}

// One descriptor for all events keeps their shape the same, which engines reward.
const LAZY_REQUEST: PropertyDescriptor & ThisType<OwnEvent> = {
	enumerable: true,
	configurable: true,
	get() {
		return this[SOURCE].incoming.request();
	},
	set(request: Request) {
		this[SOURCE] = { incoming: toIncoming(request), owner: this };
	}
};

function unknownAddress(): never {
	throw new Error('The client’s address is not known here: the host gave no getClientAddress.');
}

/** A `Request` in the form that the rest of kitlib takes. */
export function toIncoming(request: Request): Incoming {
	return {
		method: request.method,
		url: request.url,
		header: (name) => request.headers.get(name),
		request: () => request
	};
}

function attach(fields: object, shared: Shared, incoming: Incoming): RequestEvent {
	const event = fields as OwnEvent;
	event[SHARED] = shared;
	event[SOURCE] = { incoming, owner: event };
	return Object.defineProperty(event, 'request', LAZY_REQUEST);
}

function sharedOf(event: RequestEvent): Shared {
	const shared = (event as Partial<OwnEvent>)[SHARED];
	if (!shared) throw new TypeError('This event is neither from createEvent nor a copy of one.');
	return shared;
}

function addHeaders(shared: Shared, added: Record<string, string>): void {
	if (shared.closed) throw new Error('setHeaders came too late: the response has been sent.');
	const headers = (shared.headers ??= new Map());
	for (const [given, value] of Object.entries(added)) {
		const name = given.toLowerCase();
		const earlier = headers.get(name);
		if (name === 'set-cookie') {
			throw new Error('setHeaders cannot set cookies. Use event.cookies.set(name, value, options).');
		}
		if (earlier && name !== 'server-timing') throw new Error(`"${given}" header is already set`);
		headers.set(name, { value: earlier ? `${earlier.value}, ${value}` : value, sent: false });
	}
}

/** Makes the event that hooks, loads and actions take. {@link finishResponse} completes it. */
export function createEvent(source: Request | Incoming, options: EventOptions = {}): RequestEvent {
	const incoming = 'header' in source ? source : toIncoming(source);
	const url = options.url ?? new URL(incoming.url);
	const jar = new CookieJar(() => incoming.header('cookie'), url, options.dev);
	const shared: Shared = { jar, headers: undefined, closed: false, around: options.around };
	const fields: Omit<RequestEvent, 'request'> = {
		cookies: jar.cookies,
		fetch: options.fetch ?? fetch,
		getClientAddress: options.getClientAddress ?? unknownAddress,
		locals: options.locals ?? {},
		params: options.params ?? {},
		platform: options.platform,
		route: { id: options.routeId ?? null },
		setHeaders: (headers) => addHeaders(shared, headers),
		url,
		isDataRequest: false,
		isSubRequest: false,
		isRemoteRequest: false,
		tracing: NO_TRACING
	};
	return attach(fields, shared, incoming);
}

/** What `{ ...event }` gives, without making the `Request`. */
export function copyEvent(event: RequestEvent): RequestEvent {
	const fields: Record<string, unknown> = {};
	for (const key in event) {
		if (key !== 'request') fields[key] = event[key as keyof RequestEvent];
	}
	return attach(fields, sharedOf(event), incomingOf(event));
}

/** The event's request, for reading its method and headers without making the `Request`. */
export function incomingOf(event: RequestEvent): Incoming {
	const source = (event as Partial<OwnEvent>)[SOURCE];
	return source?.owner === event ? source.incoming : toIncoming(event.request);
}

/** The state behind `event.cookies`. */
export function cookieJarOf(event: RequestEvent): CookieJar {
	return sharedOf(event).jar;
}

/** The value that `setHeaders` gave a header, by its name in lower case. */
export function pendingHeader(event: RequestEvent, name: string): string | undefined {
	return sharedOf(event).headers?.get(name)?.value;
}

/** Runs a piece of the app's code inside the event's `around`, if it has one. */
export function runStep<T>(event: RequestEvent, step: Step, run: () => T): T {
	const around = (event as Partial<OwnEvent>)[SHARED]?.around;
	return around ? around(event, run, step) : run();
}

/** Adds the headers and cookies that were set through the event and are on no response yet. */
export function applyPending(event: RequestEvent, response: Response): Response {
	const { jar, headers } = sharedOf(event);
	const cookies = jar.flush();
	if (!headers && cookies.length === 0) return response;
	const result = withMutableHeaders(response);
	for (const [name, header] of headers ?? []) {
		if (!header.sent) result.headers.set(name, header.value);
		header.sent = true;
	}
	for (const cookie of cookies) result.headers.append('set-cookie', cookie);
	return result;
}

/** {@link applyPending}, after which setting a cookie or a header is an error. */
export function finishResponse(event: RequestEvent, response: Response): Response {
	const shared = sharedOf(event);
	const result = applyPending(event, response);
	shared.closed = true;
	shared.jar.close();
	return result;
}
