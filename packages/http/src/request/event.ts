import { limitBody } from './body-limit.js';
import type { CookieJar } from '../server/cookie-jar.js';
import type { Around } from '../steps/step.js';
import type { Incoming, RequestEvent } from '../types.js';

/** A header from `setHeaders`. */
export interface PendingHeader {
	value: string;
	/** Whether it is already on a response. */
	sent: boolean;
	/** Whether it may be set again, because the load that set it is running a second time. */
	replaceable: boolean;
}

/** What an event and all copies of it have in common. */
export interface SharedState {
	jar: CookieJar;
	headers: Map<string, PendingHeader> | undefined;
	/** The `set-cookie` headers that have been put on a response of this request. */
	sentCookies?: string[];
	/** Whether the response has been sent, after which no header can be set. */
	closed: boolean;
	around: Around | undefined;
	/** What other packages keep for the request. */
	slots?: Map<unknown, unknown>;
}

// Both keys are enumerable, so that `{ ...event }` keeps its cookies and headers.
const SHARED = /* @__PURE__ */ Symbol.for('kitlib.event');
const SOURCE = /* @__PURE__ */ Symbol.for('kitlib.event.source');

interface OwnEvent extends RequestEvent {
	[SHARED]: SharedState;
	/** In a copy made with `{ ...event }`, `owner` is another object, and `request` is an ordinary property. */
	[SOURCE]: { incoming: Incoming; owner: object };
}

// All events share one descriptor, so that they have the same shape, which is faster in JavaScript engines.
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

/** Wraps a `Request` as an {@link Incoming}, which is what the server takes. */
export function toIncoming(request: Request, bodyLimit: number = Infinity): Incoming {
	let made: Request | undefined;
	const incoming: Incoming = {
		method: request.method,
		url: request.url,
		bodyLimit,
		header: (name) => (made ?? request).headers.get(name),
		request() {
			made ??= limitBody(request, incoming.bodyLimit);
			return made;
		}
	};
	return incoming;
}

/** Completes an event: adds the shared state, and a `request` that is made when it is first read. */
export function completeEvent(
	fields: object,
	shared: SharedState,
	incoming: Incoming
): RequestEvent {
	const event = fields as OwnEvent;
	event[SHARED] = shared;
	event[SOURCE] = { incoming, owner: event };
	return Object.defineProperty(event, 'request', LAZY_REQUEST);
}

/** The state that an event has in common with its copies. */
export function sharedOf(event: RequestEvent): SharedState {
	const shared = (event as Partial<OwnEvent>)[SHARED];
	if (!shared) throw new TypeError('This event is neither from createEvent nor a copy of one.');
	return shared;
}

/** The cookies that have been put on a response of this request. Any kind of event may be given. */
export function sentCookiesOf(event: RequestEvent): string[] | undefined {
	return (event as Partial<OwnEvent>)[SHARED]?.sentCookies;
}

/** Copies an event as `{ ...event }` does, but without making its `Request`. */
export function copyEvent(event: RequestEvent): RequestEvent {
	const fields: Record<PropertyKey, unknown> = {};
	for (const key in event) {
		if (key !== 'request') fields[key] = event[key as keyof RequestEvent];
	}
	for (const key of Object.getOwnPropertySymbols(event)) {
		if (key === SHARED || key === SOURCE) continue;
		if (Object.prototype.propertyIsEnumerable.call(event, key))
			fields[key] = Reflect.get(event, key);
	}
	return completeEvent(fields, sharedOf(event), incomingOf(event));
}

/** The event's request, for reading its method and headers without making the `Request`. */
export function incomingOf(event: RequestEvent): Incoming {
	const source = (event as Partial<OwnEvent>)[SOURCE];
	return source?.owner === event ? source.incoming : toIncoming(event.request);
}

/** A map in which a package can keep its own state for one request. All copies of the event share it. */
export function slotsOf(event: RequestEvent): Map<unknown, unknown> {
	const shared = sharedOf(event);
	shared.slots ??= new Map();
	return shared.slots;
}

/** The function that wraps each step of this request, if there is one. Any kind of event may be given. */
export function aroundOf(event: RequestEvent): Around | undefined {
	return (event as Partial<OwnEvent>)[SHARED]?.around;
}
