import type { AnyRecord, MaybePromise } from '@kitlib/http';
import type { BuildConfig, HttpMethod, Prerendered, PrerenderOption } from './build-description.js';

/** Turns a finished build into what one platform runs. */
export interface Adapter {
	/** Shown in the build's output. */
	name: string;
	adapt: (builder: Builder) => MaybePromise<void>;
	/** Features that not every platform has. The build fails if the app uses a feature that the adapter does not list. */
	supports?: {
		/** Whether `read` from `$app/server` works for this route. */
		// eslint-disable-next-line @typescript-eslint/no-explicit-any -- Each adapter has its own type of route config.
		read?: (details: { config: any; route: { id: string } }) => boolean;
		instrumentation?: () => boolean;
		/** Whether it runs the jobs of `@kitlib/cloudflare-jobs`. */
		jobs?: () => boolean;
		/** Whether it passes `upgrade` to the server, so that routes can take WebSockets. */
		sockets?: () => boolean;
	};
	/** Imitates the platform in dev, in preview and while prerendering. */
	emulate?: () => MaybePromise<Emulator>;
	/** Vite plugins that the platform needs. SvelteKit has no such member. */
	vitePlugins?: (config: BuildConfig) => object[];
	/** The URL of a module to import wherever Node runs the app before it is deployed. SvelteKit has no such member. */
	preload?: string;
}

/** An imitation of a platform. */
export interface Emulator {
	/** Gives `event.platform`, for a route with these options. */
	// eslint-disable-next-line @typescript-eslint/no-explicit-any -- Each adapter has its own type of route config.
	platform?(details: { config: any; prerender: PrerenderOption }): MaybePromise<App.Platform>;
}

/** One segment of a route's paths. */
export interface RouteSegment {
	/** As it is written in the id. */
	content: string;
	dynamic: boolean;
	rest: boolean;
}

/** A route, as an adapter sees it. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- Each adapter has its own type of route config.
export interface RouteDefinition<Config = any> {
	id: string;
	/** The endpoint's methods. `'*'` stands for `fallback`. */
	api: { methods: Array<HttpMethod | '*'> };
	page: { methods: Array<'GET' | 'POST'> };
	/** The methods of both. */
	methods: Array<HttpMethod | '*'>;
	/** Matches the route's decoded paths, without the base path. */
	pattern: RegExp;
	segments: RouteSegment[];
	prerender: PrerenderOption;
	/** The route's `config` export. */
	config: Config;
	/** Whether a `+hooks.server` file must see its requests, so that no shared cache may answer them. */
	guarded?: boolean;
	/** Whether it takes WebSockets. */
	socket?: boolean;
	/** The highest `bodyLimit` that it sets, in bytes. */
	bodyLimit?: number;
}

/** One function of a platform that splits an app into several. */
export interface AdapterEntry {
	/** Entries with the same id are made once. */
	id: string;
	/** Whether a later route must be in this function too, because the function may get that route's paths. */
	filter(route: RouteDefinition): boolean;
	complete(entry: {
		generateManifest(options: { relativePath: string }): string;
	}): MaybePromise<void>;
}

/** Prints to the build's output. `minor` and `info` print only if the build is verbose. */
export interface Logger {
	(message: string): void;
	success(message: string): void;
	error(message: string): void;
	warn(message: string): void;
	minor(message: string): void;
	info(message: string): void;
}

/** How {@link Builder.copy} copies. */
export interface CopyOptions {
	/** Makes hard links where the file system allows it. */
	link?: boolean;
	/** Whether to copy a file or folder of this name. */
	filter?(basename: string): boolean;
	/** Whole words to replace in each file's text. */
	replace?: Record<string, string>;
}

/** The arguments of {@link Builder.instrument}. */
export interface InstrumentOptions {
	entrypoint: string;
	/** The module that must run before any other. */
	instrumentation: string;
	/** Where the entry point is moved to. `start.js` beside it by default. */
	start?: string;
	/** The names that the entry point exports, `['default']` by default, or a function that returns the new file's text. */
	module?:
		| { exports: string[] }
		| { generateText: (paths: { instrumentation: string; start: string }) => string };
}

/** What an adapter is given: information about the build, and methods that write its files. */
export interface Builder {
	log: Logger;
	/** The app's config, with every default filled in. */
	config: BuildConfig & { kit: AnyRecord };
	prerendered: Prerendered;
	/** In matching order, prerendered ones too. */
	routes: RouteDefinition[];
	/** Whether the app may have a `reroute` hook, in which case any path may lead to any route. */
	reroutes: boolean;
	/** The environment variables at build time, including those from `.env` files. */
	env: Record<string, string>;

	/** Removes a folder. It throws if that would delete the project, its sources or its static files. */
	rimraf: (directory: string) => void;
	/** Makes a folder, and those above it. */
	mkdirp: (directory: string) => void;
	/** Copies a file or a folder. It gives the copied files' names, relative to `to`. */
	copy: (from: string, to: string, options?: CopyOptions) => string[];
	/** Writes a `.br` and a `.gz` beside each text file in a folder. */
	compress: (directory: string, options?: CompressOptions) => Promise<void>;

	/** Copies what browsers fetch: built assets and static files. */
	writeClient: (destination: string) => string[];
	/** Copies the prerendered files. `link` makes hard links where it can, which is faster, but then the copies must not be changed. */
	writePrerendered: (destination: string, options?: { link?: boolean }) => string[];
	/** Copies the server. Its `index.js` exports `Server`. */
	writeServer: (destination: string) => string[];

	/** A folder for the adapter's own intermediate files. */
	getBuildDirectory: (name: string) => string;
	getClientDirectory: () => string;
	getServerDirectory: () => string;
	/** The framework's folder under the base path, with no leading slash. */
	getAppPath: () => string;

	/**
	 * Returns JavaScript code for the `manifest` in `new Server(manifest)`. `relativePath` leads from the file that
	 * will hold it to the server. By default it has all routes that are not wholly prerendered.
	 */
	generateManifest: (options: { relativePath: string; routes?: RouteDefinition[] }) => string;
	/** Writes a page that starts the client at any URL, for hosts with no server. */
	generateFallback: (destination: string) => Promise<void>;
	/** Adds the public variables, as they are now, to the prerendered files. */
	generateEnvModule: () => void;
	/** Groups the routes into functions. New adapters can read `routes` instead, which is simpler. */
	createEntries: (describe: (route: RouteDefinition) => AdapterEntry) => Promise<void>;
	/** The files that these routes' server code imports, relative to the server's folder. */
	findServerAssets: (routes: RouteDefinition[]) => string[];

	/** Whether the server's folder has an `instrumentation.server.js`. */
	hasServerInstrumentationFile: () => boolean;
	/** Replaces an entry point with one that runs the instrumentation first. */
	instrument: (options: InstrumentOptions) => void;
}

/** What {@link Builder.compress} writes, and for which files. */
export interface CompressOptions {
	/** On by default. */
	brotli?: boolean;
	/** On by default. */
	gzip?: boolean;
	/** File extensions, without the dot. Those of text and WebAssembly by default. */
	files?: string[];
}
