import type { MaybePromise } from '@kitlib/http';
import type {
	ClientEntry,
	Guard,
	RemoteFolder,
	Route,
	RouteNode,
	ServerApp,
	ServerHooks,
	ServerSettings
} from '@kitlib/server';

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
		remotes?: Record<string, RemoteFolder & { load: () => MaybePromise<object> }>;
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
