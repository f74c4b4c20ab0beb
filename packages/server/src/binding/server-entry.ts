// What generated code and a binding's server modules expect of each other.
import type { AnyRecord, Incoming, MaybePromise } from '@kitlib/http';
import type {
	ClientEntry,
	Guard,
	RespondOptions,
	Route,
	RouteNode,
	Server as App,
	ServerApp,
	ServerHooks,
	ServerSettings
} from '../index.js';
import type { EnvPrefixes, EnvValues } from './env.js';
import type { readVariables, Variables } from './variables.js';

/** A binding's entry point for the server. */
export interface ServerEntryModule {
	/** Makes the `Server` class of one build. */
	createServerClass: (build: ServerBuild) => ServerClass;
	/** Joins the exports of `hooks.server.js` and `hooks.js`. */
	joinHooks: (server: ServerHooks, universal: ServerHooks) => ServerHooks;
}

/** Holds the values of `$env/dynamic/*` on the server. */
export interface EnvModule {
	publicEnv: EnvValues;
	privateEnv: EnvValues;
	setEnv: (env: EnvValues, prefixes: EnvPrefixes) => void;
}

/** Holds the run-time values of the variables that `src/env.js` declares, on the server. */
export interface VariablesModule {
	readVariables: typeof readVariables;
	/** Calls back with the values now, and again whenever they are set. */
	watchVariables: (watcher: (values: AnyRecord) => void) => void;
	/** Sets those values that are valid, for code that runs before a server has started. */
	presetVariables: (variables: Variables, env: EnvValues) => void;
	/** Makes the `variables` of a {@link ServerBuild}. `fixed` has the text of the static public ones. */
	variablesStarter: (
		load: () => Promise<Variables>,
		fixed: Record<string, string>
	) => NonNullable<ServerBuild['variables']>;
}

/** The id and kind of each remote function of one file, by its name. */
export type RemoteFunctions = Record<string, { id: string; kind: string }>;

/** Gives the remote functions of a file their ids, and says what they are. */
export interface RemoteServerModule {
	registerModule: (exports: object, id: string, file: string) => RemoteFunctions;
}

/** The routes and files of a build. An adapter may ask for one that has only some of the routes. */
export interface SSRManifest {
	appDir: string;
	/** `appDir` under the base path, with no leading slash. */
	appPath: string;
	/** The static files and the service worker, with no leading slash. */
	assets: Set<string>;
	/** Content types by file extension, dot included. */
	mimeTypes: Record<string, string>;
	/** For the framework's own use. Published adapters read the two names with underscores. */
	_: {
		client: ClientEntry | null;
		nodes: Array<() => MaybePromise<RouteNode>>;
		routes: Route[];
		rootGuard?: Guard;
		/** The modules of remote functions, by id. */
		remotes?: Record<string, RemoteModuleEntry>;
		matchers: () => Promise<Record<string, (param: string) => boolean>>;
		/** The prerendered paths, decoded, with the base path. */
		prerendered_routes: Set<string>;
		/** The content types of the prerendered files whose names suggest none, by the same paths. */
		prerenderedTypes?: Map<string, string>;
		/** The sizes of the files that server code imports, by path in the server's output. */
		server_assets: Record<string, number>;
		/** Whether any module uses `getRequestEvent` or has remote functions. Keeping track of the event has a cost. */
		tracksEvents: boolean;
	};
}

/** A file of remote functions. */
export interface RemoteModuleEntry {
	load: () => MaybePromise<object>;
	/** The id of the route folder that the file is in, if it is in one. */
	route?: string | undefined;
	/** The guards of that folder and of those above it, outermost first. */
	guards: Guard[];
}

/** Adds to what a server is made from. */
export type ServerFeature = (app: ServerApp, manifest: SSRManifest) => void;

/** What is the same for every manifest of a build. */
export interface ServerBuild {
	settings: ServerSettings;
	/** Imports the app's hooks. It is called once the environment variables are in place. */
	hooks: () => Promise<ServerHooks>;
	env: { publicPrefix: string; privatePrefix: string };
	/** Checks and sets the variables that the app declares, before its hooks are imported. */
	variables?: (
		env: ServerInitOptions['env']
	) => Promise<Pick<ServerApp, 'publicEnv' | 'publicEnvScript'>>;
	features?: ServerFeature[];
	/** Whether components may `await`. */
	async: boolean;
	/** Sees each unexpected error before `handleError` does. */
	onError?: (error: unknown) => void;
}

/** What an adapter gives a server at start. */
export interface ServerInitOptions {
	/** The environment variables. */
	env: Record<string, string | undefined>;
	/** Opens a file that server code imports, given its path in the client's output. `read` needs it. */
	read?: (file: string) => MaybePromise<ReadableStream | null>;
	/**
	 * Answers with a static or prerendered file, given its decoded path with the base path. Without it, the
	 * server asks its own public URL for the file.
	 */
	readServed?: (path: string) => MaybePromise<Response | undefined>;
}

/** A built app, as adapters use it. */
export interface Server {
	/** Gives the app its variables and runs its `init` hook. Calling it again only renews the variables. */
	init(options: ServerInitOptions): Promise<void>;
	respond(request: Request, options?: RespondOptions): Promise<Response>;
	/** `respond` for Node, with no web streams between. See `@kitlib/http/node`. */
	handle(incoming: Incoming, options?: RespondOptions): Promise<Response>;
	/** Whether the request's route takes WebSockets. No hook but `reroute` runs. */
	hasSocket(incoming: Incoming): Promise<boolean>;
}

/** How kitlib's own tools run an app differently from a deployed one. */
export interface ToolOptions {
	building?: boolean;
	/** Assets are served from here, although the config names another host. */
	localAssets?: boolean;
	/** The app's hooks are not loaded. */
	withoutHooks?: boolean;
}

/** The class that a build's server exports. */
export interface ServerClass {
	new (manifest: SSRManifest, tool?: ToolOptions): Server & { readonly app: App };
}
