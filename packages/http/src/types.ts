import type { Cookies } from './request/cookie-types.js';

declare global {
	// eslint-disable-next-line @typescript-eslint/no-namespace -- Apps and adapters add to these types by declaring the same namespace.
	namespace App {
		/** The shape of expected errors, and of what `handleError` makes of the others. */
		interface Error {
			message: string;
		}
		/* eslint-disable @typescript-eslint/no-empty-object-type -- apps fill these in */
		/** The shape of `event.locals`. */
		interface Locals {}
		/** The data that every page has in common. */
		interface PageData {}
		/** The state that shallow routing keeps in a history entry. */
		interface PageState {}
		/** What the adapter passes as `event.platform`. */
		interface Platform {}
		/* eslint-enable @typescript-eslint/no-empty-object-type */
	}
}

/** A value, or a promise of one. */
export type MaybePromise<T> = T | Promise<T>;

/** The values of a route's parameters, by name. A skipped optional parameter is absent. */
export type Params = Partial<Record<string, string>>;

/** Data whose shape only the app knows. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- The app decides what these values are, and uses them without narrowing.
export type AnyRecord = Record<string, any>;

/** Whether a path ends in a slash, does not, or may do either. */
export type TrailingSlash = 'never' | 'always' | 'ignore';

/** Carries one custom type between server and browser. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- The app decides what these values are, and uses them without narrowing.
export interface Transporter<Value = any, Encoded = any> {
	/** A truthy encoding if the value is of this type, and otherwise `false`. */
	encode: (value: Value) => false | Encoded;
	/** Rebuilds the value from its encoding. */
	decode: (data: Encoded) => Value;
}

/** The custom types that may cross the network, by name. */
export type Transport = Record<string, Transporter>;

/**
 * A request whose `Request` object is made only on demand, because making one is slow on Node.
 * `toIncoming` makes one from a `Request`, and `@kitlib/http/node` from Node's own.
 */
export interface Incoming {
	/** The method, in upper case. */
	method: string;
	/** The absolute URL. */
	url: string;
	/** The value of a header, given its name in lower case. */
	header(name: string): string | null;
	/** The largest body in bytes. It may be changed until `request` is first called. */
	bodyLimit?: number;
	/** The real `Request`. Every call returns the same one. */
	request(): Request;
}

/** The spans of a request. While tracing is off they record nothing. */
export interface Tracing {
	enabled: boolean;
	root: AnyRecord;
	current: AnyRecord;
}

/** What hooks, server loads, actions and endpoints know of a request. */
export interface RequestEvent<
	RouteParams extends Params = Params,
	RouteId extends string | null = string | null
> {
	/** Reads the request's cookies, and sets those of the response. */
	cookies: Cookies;
	/** `fetch` with relative URLs, the user's credentials, and no HTTP for the app's own routes. */
	fetch: typeof fetch;
	/** The client's IP address, as the adapter knows it. */
	getClientAddress: () => string;
	/** Whatever `handle` wants later code to know. */
	locals: App.Locals;
	/** The matched route's parameters. */
	params: RouteParams;
	/** Whatever the adapter offers of its platform. */
	platform: Readonly<App.Platform> | undefined;
	/** The request. It is made when first read. */
	request: Request;
	/** The matched route. Its id is `null` when there is none. */
	route: { id: RouteId };
	/** Sets headers of the response. Each may be set once, and `set-cookie` not at all. */
	setHeaders: (headers: Record<string, string>) => void;
	/** The URL. For a data request, it is the URL of the page. */
	url: URL;
	/** Whether the browser's router is asking for a page's server data. */
	isDataRequest: boolean;
	/** Whether the request comes from `event.fetch` inside this server. */
	isSubRequest: boolean;
	/** Whether the request calls a remote function. */
	isRemoteRequest: boolean;
	/** The spans of this request. */
	tracing: Tracing;
}

/** What a page's components are told about the page, on the server and in the browser. */
export interface PageState {
	url: URL;
	params: Params;
	route: { id: string | null };
	status: number;
	error: App.Error | null;
	/** The data of all the page's loads, merged. */
	data: AnyRecord;
	/** What the last form action returned. */
	form: unknown;
	state: App.PageState;
}
