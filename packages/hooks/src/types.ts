import type { MaybePromise, Params, RequestEvent } from '@kitlib/http';

/** How `resolve` renders a page. */
export interface ResolveOptions {
	/** Rewrites the page's HTML. `done` is true for the last piece. It is not called for streamed data. */
	transformPageChunk?: (input: { html: string; done: boolean }) => MaybePromise<string | undefined>;
	/** Which headers of responses that a universal load fetched go into the page. None by default. */
	filterSerializedResponseHeaders?: (name: string, value: string) => boolean;
	/** Which files the page preloads. Scripts and styles by default. */
	preload?: (input: { type: 'font' | 'css' | 'js' | 'asset'; path: string }) => boolean;
}

/** Runs around every request. `resolve` produces the app's own response and never throws. */
export type Handle<Event = RequestEvent> = (input: {
	event: Event;
	resolve: (event: Event, options?: ResolveOptions) => MaybePromise<Response>;
}) => MaybePromise<Response>;

/** Sees, and may change or answer, each `event.fetch` on the server. */
export type HandleFetch<Event = RequestEvent> = (input: {
	event: Event;
	request: Request;
	fetch: typeof fetch;
}) => MaybePromise<Response>;

/** Sees an unexpected error and decides what the user is shown of it. */
export type HandleError<Event> = (input: {
	error: unknown;
	event: Event;
	status: number;
	/** What is safe to show, such as "Internal Error". */
	message: string;
}) => MaybePromise<void | App.Error>;

/** The page that the browser was navigating to when an error happened. */
export interface NavigationEvent<
	RouteParams extends Params = Params,
	RouteId extends string | null = string | null
> {
	params: RouteParams;
	route: { id: RouteId };
	url: URL;
}

/** `handleError` on the server. */
export type HandleServerError = HandleError<RequestEvent>;

/** `handleError` in the browser. */
export type HandleClientError = HandleError<NavigationEvent>;

/** Runs once, before the first request or before the page starts. */
export type Init = () => MaybePromise<void>;

/** Returns the path to find a route for, or nothing to use the URL's own path. */
export type Reroute = (event: { url: URL; fetch: typeof fetch }) => MaybePromise<void | string>;
