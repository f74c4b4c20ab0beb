// An app as `createServer` takes it: the core's types, with what the built-in extensions add to them.
import type { AnyRecord, Incoming, MaybePromise } from '@kitlib/http';
import type { CoreOptions } from './core/options.js';
import type { CoreNode, CoreServerModule, CoreUniversalModule } from './core/routes/types.js';
import type { AppDescription, ServerExtension } from './description.js';
import type { Guard, GuardedRoute } from './extensions/guards/types.js';
import type { PrerenderOption, RouteOptions } from './extensions/prerendering/option.js';
import type { PrerenderResult } from './extensions/prerendering/prerenderer.js';
import type { Remote, RemoteFolder } from './extensions/remote-functions/types.js';
import type { SocketEndpoint, SocketHost } from './extensions/sockets.js';

/** The exports of a module that runs on both sides. */
export interface UniversalModule extends CoreUniversalModule, RouteOptions {}

/** The exports of a page's or layout's server module. */
export interface ServerModule extends CoreServerModule, RouteOptions {}

/** The exports of an endpoint. `fallback` answers the methods that have no handler. */
export type EndpointModule = SocketEndpoint & RouteOptions;

/** A layout, page or error page. */
export interface RouteNode extends CoreNode {
	universal?: UniversalModule;
	server?: ServerModule;
}

/** A page, an endpoint, or both. */
export interface Route extends GuardedRoute {
	endpoint?: () => MaybePromise<EndpointModule>;
}

/** What `createBareServer` makes a server from. */
export interface BareServerApp extends CoreOptions {
	routes: Route[];
	nodes?: Array<() => MaybePromise<RouteNode>>;
	/** Guards the root error page, which answers a request that no route does. */
	rootGuard?: Guard;
	/** Adds features to the server. The first is outermost, and all run inside the routes' guards. */
	extensions?: ServerExtension[];
}

/** Everything that a server is made from. */
export interface ServerApp extends BareServerApp {
	/** @deprecated Pass `remoteFunctions({ remote, folderOf })` in `extensions`. */
	remote?: Remote;
	/** @deprecated Pass it to `remoteFunctions` as `folderOf`. */
	remoteFolder?: (module: string) => RemoteFolder | undefined;
	/** @deprecated Use `folderOf` of `remoteFunctions`, which also gives the guards their route. Here it is `null`. */
	remoteGuards?: Record<string, Guard[]>;
}

/** What the host knows about one request. */
export interface RespondOptions extends SocketHost {
	/** The largest body for `respond`, unless the route sets its own. There is no limit by default. */
	bodyLimit?: number;
	/** Makes `platform` from the route's options. It is for a host that imitates another, as dev does. */
	emulate?: (route: {
		config: AnyRecord;
		prerender: PrerenderOption;
	}) => MaybePromise<App.Platform>;
}

/** An app that answers requests. */
export interface Server {
	/** Runs the `init` hook and starts the extensions, once. The first request does so if nobody has. */
	init(): Promise<void>;
	/** Stops the extensions. Call it when the host takes no more requests. */
	stop(): Promise<void>;
	/** Answers a request. */
	respond(request: Request, options?: RespondOptions): Promise<Response>;
	/** The same for `fromNode` and `sendResponse` of `@kitlib/http/node`, with no web streams between. */
	handle(incoming: Incoming, options?: RespondOptions): Promise<Response>;
	/** Whether the request's route takes WebSockets. No hook but `reroute` runs. */
	hasSocket(incoming: Incoming): Promise<boolean>;
	/** The route that a URL leads to, or `null`. No route module is loaded, and no hook but `reroute` runs. */
	match(url: URL): Promise<{ id: string; params: Record<string, string> } | null>;
	/** Loads every module and says what a build needs to know. With `entries: false`, no `entries` function is called. */
	describe(options?: { entries?: boolean }): Promise<AppDescription>;
	/** The encoded paths, with `base`, that extensions want prerendered, such as the results of remote functions. */
	remoteEntries(): Promise<string[]>;
	/** Renders a URL to be saved as a file, or gives `null` if its route is not for prerendering. */
	prerender(request: Request, options?: RespondOptions): Promise<PrerenderResult | null>;
	/** The HTML of a page that starts the client at any URL. */
	renderFallback(origin: string, options?: RespondOptions): Promise<string>;
}
