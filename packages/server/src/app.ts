import type { Actions } from '@kitlib/form-actions/server';
import type { Handle, HandleFetch, HandleServerError, Init, Reroute } from '@kitlib/hooks';
import type {
	AnyRecord,
	Around,
	ByteSize,
	Incoming,
	LastingHost,
	MaybePromise,
	PageState,
	RequestEvent,
	TrailingSlash,
	Transport
} from '@kitlib/http';
import type { Load, PageLevels, ServerLoad } from '@kitlib/load';
import type { Socket, Upgrader } from '@kitlib/realtime';
import type { Remote, RemoteFolder, RemoteModules } from './remote-types.js';

/** Whether a route is rendered at build time. `'auto'` does that and also keeps it on the server. */
export type PrerenderOption = boolean | 'auto';

/** The options that pages, layouts and endpoints have in common. */
export interface RouteOptions {
	prerender?: PrerenderOption;
	trailingSlash?: TrailingSlash;
	/** Settings for the adapter, merged one level deep. */
	config?: AnyRecord;
	/** The parameters to prerender the route with. */
	entries?: () => MaybePromise<Array<Record<string, string>>>;
}

/** The exports of a module that runs on both sides. */
export interface UniversalModule extends RouteOptions {
	load?: Load;
	ssr?: boolean;
	csr?: boolean;
}

/** The exports of a page's or layout's server module. */
export interface ServerModule extends RouteOptions {
	load?: ServerLoad;
	actions?: Actions;
	/** The largest body of the page's actions. A layout's holds for the routes beneath it. */
	bodyLimit?: ByteSize;
	ssr?: boolean;
	csr?: boolean;
}

/** The methods that an endpoint can answer by name. */
export type HttpMethod = 'GET' | 'HEAD' | 'POST' | 'PUT' | 'PATCH' | 'DELETE' | 'OPTIONS';

/** Answers one request to an endpoint. */
export type RequestHandler = (event: RequestEvent) => MaybePromise<Response>;

/** The exports of an endpoint. `fallback` answers the methods that have no handler. */
export type EndpointModule = RouteOptions &
	Partial<Record<HttpMethod | 'fallback', RequestHandler>> & {
		/** The largest body, in place of the host's limit. */
		bodyLimit?: ByteSize;
		/** With `false`, other sites may post to this endpoint and open its socket. */
		csrf?: boolean;
		socket?: Socket;
	};

/** The exports of a guard. */
export interface GuardModule {
	handle: Handle;
	/** Lets the routes beneath be prerendered. Their files are then served with no guard. */
	allowPrerender?: boolean;
}

/** A `handle` that runs for every request to a route, inside the app's own. */
export interface Guard {
	load: () => MaybePromise<GuardModule>;
	/** Its file name, for messages. */
	file?: string;
	/** How many of the page's levels are outside the guard, and may be drawn around its error. 0 by default. */
	level?: number;
}

/**
 * Files for the browser. A path with no leading slash is relative to where assets are served
 * (`_app/immutable/…`), and one with a leading slash is used as it is.
 */
export interface ClientFiles {
	/** The module to import. */
	module?: string;
	/** The scripts to preload: `module` and all that it imports. */
	scripts?: string[];
	styles?: string[];
	fonts?: string[];
}

/** A layout, page or error page. */
export interface RouteNode extends ClientFiles {
	/** Loads what the renderer draws. It is not called for pages that are not rendered here. */
	component?: () => MaybePromise<unknown>;
	universal?: UniversalModule;
	server?: ServerModule;
	/** The modules' file names, for messages. */
	universalFile?: string;
	serverFile?: string;
	/**
	 * CSS to put in the page, by file. It is called after `component`. A function receives the page's
	 * prefixes for built assets and for static files.
	 */
	inlineStyles?: () => MaybePromise<
		Record<string, string | ((assets: string, base: string) => string)>
	>;
}

/** A page, an endpoint, or both. */
export interface Route {
	id: string;
	page?: PageLevels;
	endpoint?: () => MaybePromise<EndpointModule>;
	/** The endpoint's file name, for messages. */
	endpointFile?: string;
	/** The layouts above the endpoint that may set its `bodyLimit`, outermost first. */
	endpointLayouts?: number[];
	/** Outermost first. */
	guards?: Guard[];
}

/**
 * The browser's entry. A page defines a `PageGlobal`, imports `module` and calls its
 * `start(element, hydration)`, where `hydration` is a `Revive<Hydration>`, or absent if the page
 * was not rendered on the server.
 */
export interface ClientEntry extends ClientFiles {
	/** The name of the `PageGlobal`. */
	global: string;
	/** The whole client, to be put in the page. The script sets `start` on the `PageGlobal`. */
	inline?: { script: string; style?: string };
	/** Whether the client reads the public run-time variables. */
	usesEnv?: boolean;
}

/** What a renderer is asked to draw. */
export interface RenderInput {
	/** The levels that have a component, outermost first, each with its data and that above it. */
	levels: Array<{ component: unknown; data: AnyRecord }>;
	page: PageState;
	/** The prefixes of links and of static files on this page. They may be relative. */
	paths: { base: string; assets: string };
	/** How the renderer's own inline scripts must be allowed, if at all. */
	csp: { nonce?: string; hash?: boolean };
	/** What the user may be shown of an error that the renderer has caught. It runs `handleError`. */
	describeError: (error: unknown) => Promise<App.Error>;
}

/** What a renderer drew. */
export interface Rendered {
	head: string;
	body: string;
	/** Sources such as `sha256-…` for the renderer's inline scripts. */
	scriptHashes?: string[];
	/** One of the input's levels could not be drawn. The nearest error page above it is shown instead. */
	failure?: { level: number; error: unknown };
}

/** The hooks of an app. */
export interface ServerHooks {
	init?: Init;
	handle?: Handle;
	handleError?: HandleServerError;
	handleFetch?: HandleFetch;
	reroute?: Reroute;
	transport?: Transport;
}

/** The directives of a Content Security Policy. Keywords need no quotes. */
export type CspDirectives = Record<string, string[] | boolean | undefined>;

/** The settings of a server that are plain data. */
export interface ServerSettings {
	/** The HTML around each page. */
	template: string;
	/** The HTML for an error that no error page can show. */
	errorTemplate: string;
	/** The path that the app is served under. */
	base: string;
	/** Where assets are served, if not at `base`. */
	assets: string;
	/** Whether pages refer to `base` and assets by relative paths. */
	relative: boolean;
	/** The folder under `base` that belongs to the framework. */
	appDir: string;
	/** The name of this build. */
	version: string;
	csp: { mode: 'hash' | 'nonce' | 'auto'; directives: CspDirectives; reportOnly: CspDirectives };
	/** Other origins that may submit forms. `'*'` trusts all. */
	trustedOrigins: string[];
	preloadStrategy: 'modulepreload' | 'preload-js' | 'preload-mjs';
	/** With `'hash'`, every page is an empty shell. */
	routerType: 'pathname' | 'hash';
	/** With `'server'`, `PATH/__route.js` is a module whose default export is a `ResolvedRoute | null`. */
	routerResolution: 'client' | 'server';
	/** The service worker that each page registers: its path under `base`, and the options. */
	serviceWorker: { file: string; options?: AnyRecord } | null;
	/** Adds checks that belong in development, and lets the CSP allow the dev server's styles. */
	dev: boolean;
}

/** Everything that a server is made from. */
export interface ServerApp extends Partial<ServerSettings> {
	routes: Route[];
	/** The routes are known to be valid and in matching order, as after a build. */
	sorted?: boolean;
	/** Node 0 is the root layout and node 1 the root error page. */
	nodes?: Array<() => MaybePromise<RouteNode>>;
	matchers?: Record<string, (param: string) => boolean>;
	hooks?: ServerHooks;
	/** Guards the root error page, which answers what no route does. */
	rootGuard?: Guard;
	/** Draws a page. An app with endpoints only needs none. */
	render?: (input: RenderInput) => MaybePromise<Rendered>;
	/** Without it, pages have no script. */
	client?: ClientEntry | null;
	/** The public run-time variables, for `%sveltekit.env.NAME%` and the client. */
	publicEnv?: Record<string, string>;
	/** An expression for what the client gets in their place, if that is not plain text. */
	publicEnvScript?: string;
	/** Remote functions. They need the `around` of `trackEvents`. */
	remote?: Remote;
	/** The folder of a module of remote functions, by the module's id. That may be the client's word, and of no module. */
	remoteFolder?: (module: string) => RemoteFolder | undefined;
	/** @deprecated Use `remoteFolder`, which also gives the guards their route. Here it is `null`. */
	remoteGuards?: Record<string, Guard[]>;
	/** Answers an `event.fetch` or a reroute that leads to a file, given its decoded path under `base`. */
	fetchFile?: (path: string, incoming: Incoming) => MaybePromise<Response | undefined>;
	/** Runs around each request and every step of it, with the event that the step sees. */
	around?: Around;
	/** Sees each unexpected error before `handleError` does, to repair its stack for example. */
	onError?: (error: unknown) => void;
}

/** What the host knows about one request. */
export interface RespondOptions {
	getClientAddress?: () => string;
	platform?: App.Platform;
	/** The largest body for `respond`, unless the route sets its own. There is none by default. */
	bodyLimit?: number;
	/** Takes the connection over, if the request asks for a WebSocket and the app agrees. */
	upgrade?: Upgrader;
	/** Ends event streams and sockets when the host stops. */
	onShutdown?: LastingHost['onShutdown'];
	/** Makes `platform` once the route is known. It is for hosts that imitate another. */
	emulate?: (route: {
		config: AnyRecord;
		prerender: PrerenderOption;
	}) => MaybePromise<App.Platform>;
}

/** A route with its inherited options worked out. */
export interface RouteDescription {
	id: string;
	/** Empty if the route has no page. */
	pageMethods: Array<'GET' | 'POST'>;
	/** Empty if the route has no endpoint. `'*'` stands for `fallback`. */
	endpointMethods: Array<HttpMethod | '*'>;
	prerender: PrerenderOption;
	ssr: boolean;
	csr: boolean;
	trailingSlash: TrailingSlash;
	config: AnyRecord;
	/** Whether its endpoint takes WebSockets. */
	socket: boolean;
	/** The files of its guards, outermost first. */
	guards: string[];
	/** The highest body limit that it sets. */
	bodyLimit?: number;
	/** The paths that the route's `entries` gave, without `base`. */
	entries?: string[];
}

/** What a build needs to know about an app, learnt by loading its modules. */
export interface AppDescription {
	routes: RouteDescription[];
	/** For each node, whether the browser must ask the server for its data. */
	hasServerLoad: boolean[];
	remotes: RemoteModules;
}

/** A response to be kept as a file. */
export interface PrerenderedResponse {
	response: Response;
	/** The route that made it, or `null` if none matched. */
	routeId: string | null;
}

/** A prerendered URL. */
export interface PrerenderResult extends PrerenderedResponse {
	/** Its `__data.json`, its `__route.js`, and what its universal loads fetched, by encoded path. */
	dependencies: Map<string, PrerenderedResponse>;
}
