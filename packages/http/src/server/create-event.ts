import { completeEvent, sharedOf, toIncoming, type SharedState } from '../request/event.js';
import type { Around } from '../steps/step.js';
import { NO_TRACING } from '../steps/no-tracing.js';
import type { Incoming, Params, RequestEvent } from '../types.js';
import { CookieJar } from './cookie-jar.js';
import { addHeaders } from './pending.js';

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
	/** Wraps each step of the request, such as a load or an action. */
	around?: Around;
	/** Adds checks that belong in development. */
	dev?: boolean;
}

function unknownAddress(): never {
	throw new Error('The client’s address is not known here: the host gave no getClientAddress.');
}

/** Makes the event that hooks, loads and actions take. `finishResponse` completes it. */
export function createEvent(source: Request | Incoming, options: EventOptions = {}): RequestEvent {
	const incoming = 'header' in source ? source : toIncoming(source);
	const url = options.url ?? new URL(incoming.url);
	const jar = new CookieJar(() => incoming.header('cookie'), url, options.dev);
	const shared: SharedState = { jar, headers: undefined, closed: false, around: options.around };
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
	return completeEvent(fields, shared, incoming);
}

/** The state behind `event.cookies`. */
export function cookieJarOf(event: RequestEvent): CookieJar {
	return sharedOf(event).jar;
}
