import { limitBody } from './body-limit.js';
import type { CookieJar } from '../server/cookie-jar.js';
import type { Around } from '../steps/step.js';
import type { Incoming, RequestEvent } from '../types.js';

/** A header from `setHeaders`. */
export interface PendingHeader {
	value: string;
	/** It is on a response already. */
	sent: boolean;
	/** The load that set it is running a second time, and so may set it again. */
	replaceable: boolean;
}

/** What an event and all copies of it have in common. */
export interface Shared {
	jar: CookieJar;
	headers: Map<string, PendingHeader> | undefined;
	/** The `set-cookie` headers that have been put on a response of this request. */
	sentCookies?: string[];
	closed: boolean;
	around: Around | undefined;
	/** What other packages keep for the request. */
	slots?: Map<unknown, unknown>;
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

/** A `Request` in the form that the rest of kitlib takes. */
export function toIncoming(request: Request, bodyLimit: number = Infinity): Incoming {
	let made: Request | undefined;
	const incoming: Incoming = {
		method: request.method,
		url: request.url,
		bodyLimit,
		header: (name) => (made ?? request).headers.get(name),
		request: () => (made ??= limitBody(request, incoming.bodyLimit))
	};
	return incoming;
}

/** Turns an event’s other fields into the event. */
export function attach(fields: object, shared: Shared, incoming: Incoming): RequestEvent {
	const event = fields as OwnEvent;
	event[SHARED] = shared;
	event[SOURCE] = { incoming, owner: event };
	return Object.defineProperty(event, 'request', LAZY_REQUEST);
}

/** The state that an event has in common with its copies. */
export function sharedOf(event: RequestEvent): Shared {
	const shared = (event as Partial<OwnEvent>)[SHARED];
	if (!shared) throw new TypeError('This event is neither from createEvent nor a copy of one.');
	return shared;
}

/** The cookies that have been put on a response of this request. Any kind of event may be given. */
export function sentCookiesOf(event: RequestEvent): string[] | undefined {
	return (event as Partial<OwnEvent>)[SHARED]?.sentCookies;
}

/** What `{ ...event }` gives, without making the `Request`. */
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
	return attach(fields, sharedOf(event), incomingOf(event));
}

/** The event's request, for reading its method and headers without making the `Request`. */
export function incomingOf(event: RequestEvent): Incoming {
	const source = (event as Partial<OwnEvent>)[SOURCE];
	return source?.owner === event ? source.incoming : toIncoming(event.request);
}

/** A place for what a package keeps during one request. All copies of the event share it. */
export function slotsOf(event: RequestEvent): Map<unknown, unknown> {
	return (sharedOf(event).slots ??= new Map());
}

/** The function that wraps each step of this request, if there is one. Any kind of event may be given. */
export function aroundOf(event: RequestEvent): Around | undefined {
	return (event as Partial<OwnEvent>)[SHARED]?.around;
}
