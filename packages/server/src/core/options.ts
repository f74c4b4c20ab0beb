import type { Handle, HandleFetch, HandleServerError, Init, Reroute } from '@kitlib/hooks';
import type { Incoming, MaybePromise, Transport } from '@kitlib/http';
import type { ConnectionContext } from '@kitlib/http/long-lived';
import type { Around } from '@kitlib/http/steps';
import type { ClientEntry, Rendered, RenderInput } from './document/types.js';
import type { CoreNode, CoreRoute, LoadedRoute } from './routes/types.js';
import type { ServerSettings } from './settings.js';

/** The hooks of an app. */
export interface ServerHooks {
	init?: Init;
	handle?: Handle;
	handleError?: HandleServerError;
	handleFetch?: HandleFetch;
	reroute?: Reroute;
	transport?: Transport;
}

/** What the core of a server is made from. */
export interface CoreOptions extends Partial<ServerSettings> {
	routes: CoreRoute[];
	/** Whether the routes are known to be valid and in matching order, as they are after a build. */
	sorted?: boolean;
	/** Loads each layout, page and error page. Node 0 is the root layout, and node 1 the root error page. */
	nodes?: Array<() => MaybePromise<CoreNode>>;
	matchers?: Record<string, (param: string) => boolean>;
	hooks?: ServerHooks;
	/** Renders a page. An app that has only endpoints does not need it. */
	render?: (input: RenderInput) => MaybePromise<Rendered>;
	/** The browser's entry. Without it, pages have no script. */
	client?: ClientEntry | null;
	/** The public run-time variables, for `%sveltekit.env.NAME%` and for the client. */
	publicEnv?: Record<string, string>;
	/** A JavaScript expression that the client gets in place of `publicEnv`, for values that are not strings. */
	publicEnvScript?: string;
	/** Answers an `event.fetch` or a reroute that leads to a file, given its decoded path under `base`. */
	fetchFile?: (path: string, incoming: Incoming) => MaybePromise<Response | undefined>;
	/** Runs around each request and every step of it, with the event that the step sees. */
	around?: Around;
	/** Sees each unexpected error before `handleError` does, for example to repair its stack. */
	onError?: (error: unknown) => void;
}

/** What the host knows about one request. */
export interface HostOptions {
	getClientAddress?: () => string;
	platform?: App.Platform;
	/** Makes `platform` once the route is known. */
	getPlatform?: (route: LoadedRoute | undefined) => MaybePromise<App.Platform>;
	/** Registers a function that ends a long-lived response when the host stops. */
	onShutdown?: ConnectionContext['onShutdown'];
}
