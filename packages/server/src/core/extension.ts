import type { ResolveOptions } from '@kitlib/hooks';
import type { AnyRecord, Incoming, MaybePromise, Params, RequestEvent } from '@kitlib/http';
import type { ConnectionContext } from '@kitlib/http/long-lived';
import type { Around } from '@kitlib/http/steps';
import type {
	LoadEvent,
	LoadResult,
	PageLevels,
	ServerLoadEvent,
	TrackOptions
} from '@kitlib/load';
import type { Rendered, RenderInput } from './document/types.js';
import type { CoreOptions, HostOptions } from './options.js';
import type { ExportRule, ModuleKind } from './routes/exports.js';
import type { CoreNode, CoreRoute, LoadedRoute } from './routes/types.js';
import type { ServerSettings } from './settings.js';

/**
 * Adds a feature to a server: `createServer({ routes, extensions: [extension] })`.
 *
 * The {@link RequestHooks} of an extension run for every request. Those that its `route` returns
 * run for that route alone, so other routes pay nothing. The first extension is the outermost.
 */
export interface Extension extends RequestHooks {
	/** Names the extension in error messages. */
	name: string;
	/** The names that route modules may export for this extension. Unknown exports are errors. */
	exports?: Record<string, ExportRule>;
	/** Runs once, after the app's `init` hook and before the first request. */
	start?(server: ServerContext): MaybePromise<void>;
	/** Runs when the host calls `server.stop()`, if the extension has started. */
	stop?(): MaybePromise<void>;
	/** Runs around each request, and around each piece of the app's code in it. */
	around?: Around;
	/** Takes a request by its URL, in place of any route. The first extension to do so answers it. */
	claim?(incoming: Incoming, url: URL): Claim | undefined;
	/** Runs as soon as a request has its event, before `reroute`. It may add to the event. */
	begin?(context: RequestContext): void;
	/**
	 * Runs when a route's modules have loaded, and gives the hooks for that route. They are kept for
	 * later requests. If it throws, the route answers with that error and none of its code runs.
	 */
	route?(route: LoadedRoute, server: ServerContext): MaybePromise<RouteHooks | undefined>;
}

/** The points at which an extension takes part in a request, in the order in which they run. */
export interface RequestHooks {
	/** Runs after the origin check and before the app's `handle`. A response takes the place of `handle`. */
	beforeHandle?(context: RequestContext): MaybePromise<Response | void>;
	/** Wraps every kind of answer, inside the app's `handle`. Its `next` turns errors into responses. */
	resolve?(context: RequestContext, next: Next): MaybePromise<Response>;
	/** Wraps the loads and the rendering of a page. It runs inside every `resolve`, after the page's action. */
	page?(context: RequestContext, next: Next): MaybePromise<Response>;
	/** Wraps one `load`, for a page or for its `__data.json`. */
	load?(
		context: RequestContext,
		load: LoadCall,
		next: (changes?: LoadChanges) => Promise<LoadResult>
	): MaybePromise<LoadResult>;
	/** Wraps the renderer. It may change what components get, and the HTML that they make. */
	render?(
		context: RequestContext,
		input: RenderInput,
		next: (input: RenderInput) => MaybePromise<Rendered>
	): MaybePromise<Rendered>;
	/** Gives JSON values for the browser. They become fields of the page's global object. */
	pageGlobal?(context: RequestContext): Record<string, unknown> | undefined;
	/**
	 * Sees the response after `handle`, with its cookies. The response is this request's own copy, so
	 * its headers may be changed. A response that is returned is copied, and takes its place.
	 */
	finish?(context: RequestContext, response: Response): MaybePromise<Response | void>;
}

/** What an extension does for one route. */
export interface RouteHooks extends RequestHooks {
	/** Takes a request in place of the route's page and endpoint. It then runs as an endpoint's handler does. */
	claim?(incoming: Incoming): Pick<Claim, 'answer' | 'checkOrigin'> | undefined;
	/** Fields to add where the server tells the browser about this route's page. */
	browserPage?: Partial<PageLevels>;
}

/** A request that an extension answers itself, inside the app's `handle`. */
export interface Claim {
	/** Makes the response. */
	answer(context: RequestContext): MaybePromise<Response>;
	/** Replaces the check for cross-site form posts. It gives the refusal, and tells `log` the reason. */
	checkOrigin?(incoming: Incoming, options: OriginCheck): Response | undefined;
	/** What the app sees as `event.url`, if that is not the request's own URL. */
	url?: URL;
	/** Whether the caller is a script that needs errors and redirects as JSON. */
	json?: boolean;
}

/** What an origin check is given. */
export interface OriginCheck {
	/** The app's own origin. */
	origin: string;
	trustedOrigins: string[];
	log: (reason: string) => void;
}

/** Runs what a wrapper wraps. The response is the wrapper's to change or to keep. */
export type Next = (changes?: ContextChanges) => Promise<Response>;

/** What a wrapper may replace for the code inside it. */
export interface ContextChanges {
	event?: RequestEvent;
	options?: ResolveOptions;
	/** Runs in place of the page's own actions if the request is a POST. The page is rendered after it. */
	action?: (event: RequestEvent) => Promise<void>;
}

/** One `load` that is about to run. */
export interface LoadCall {
	/** Whether it is of the node's server module, or of the module that also runs in the browser. */
	kind: 'server' | 'universal';
	node: CoreNode;
	/** The node's place in the page. The root layout is 0. */
	level: number;
	/** Gives the data of the layouts above. */
	parent: () => Promise<AnyRecord>;
}

/** What a wrapper may replace for one `load`. */
export interface LoadChanges {
	/** The request event from which the load's own event is made. */
	event?: RequestEvent;
	parent?: LoadCall['parent'];
	/** Is given the load's own event, to add to it. What it reads from there counts as read by the load. */
	prepare?: (event: LoadEvent | ServerLoadEvent) => void;
}

/** One request, as an extension sees it. Call its methods on the object: do not destructure them. */
export interface RequestContext {
	readonly server: ServerContext;
	/** The event at this stage. Inside `resolve`, it is the one that `handle` passed on. */
	readonly event: RequestEvent;
	/** The request as it arrived. */
	readonly incoming: Incoming;
	/** The object that the host passed with the request. */
	readonly host: HostOptions;
	/** The matched route. It is absent before matching, and if no route matched or its modules failed to load. */
	readonly route: LoadedRoute | undefined;
	/** The claim of the extension that took this request by its URL. */
	readonly claim: Claim | undefined;
	/** The options that hooks have passed to `resolve`. */
	readonly options: ResolveOptions;
	/** Whether the `reroute` hook made this request with its `fetch`, directly or through another request. */
	readonly isFetchedByReroute: boolean;
	/** An extension sets this in `begin` if the response will be saved as a file. */
	staticOutput: StaticOutput | undefined;

	/** A copy of this context with some parts replaced. */
	with(changes: ContextChanges): RequestContext;
	/** Runs `handleError` for a thrown value, and gives what the user may be shown of it. */
	describeError(thrown: unknown): Promise<App.Error>;
	/** Turns an error or a redirect into the response that the caller can read. No load runs. */
	respondWithError(thrown: unknown): Promise<Response>;
	/**
	 * Shows an error on the nearest error page outside the page's level `level`. Only the loads outside
	 * that level run. It gives nothing if the request is not for a page or its data, or if `level` is 0.
	 */
	respondWithErrorPage(thrown: unknown, level: number): Promise<Response> | undefined;
	/** What a connection that stays open after the response needs from the server. */
	connectionContext(): ConnectionContext;
}

/** A server, as an extension sees it. */
export interface ServerContext {
	readonly settings: ServerSettings;
	readonly routes: readonly CoreRoute[];
	/** Reads one of the app's files, given its decoded path under `base`. */
	readonly fetchFile: CoreOptions['fetchFile'];
	/** Loads a route's modules. Do not call it from `route`, which is a part of that loading. */
	loadRoute(route: CoreRoute): MaybePromise<LoadedRoute>;
	/** Finds the route of an event's URL, after `reroute`. It loads no module. */
	match(
		event: Pick<RequestEvent, 'url' | 'fetch'>
	): Promise<{ route: CoreRoute; params: Record<string, string> } | undefined>;
	/** The `__route.js` module that tells the browser about a route. */
	routeModule(route: CoreRoute, params: Params): Promise<Response>;
	/** Throws if a module exports a name that no {@link ExportRule} allows for its kind of file. */
	checkExports(module: object | undefined, file: string | undefined, kind: ModuleKind): void;
}

/**
 * Marks a response that will be saved as a file and served to everyone. Such a page has no headers and
 * cannot stream, so its policy, its links and its late data all go into the HTML.
 */
export interface StaticOutput {
	/** Whether the page must work at any URL. It is then an empty shell, and no route is matched. */
	anyUrl: boolean;
	/** The options for `@kitlib/load` when it runs and records this page's loads. */
	loadOptions: TrackOptions;
	/** Takes another file that the page needs, such as its `__data.json`. */
	addFile(path: string, response: Response): void;
	/** Sees each response that a universal load fetched from the app itself. */
	onFetch(url: URL, response: Response): void;
	/** Runs before a page's HTML is made, and throws if the page cannot be a file. */
	checkDocument(): void;
}
