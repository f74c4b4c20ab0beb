import type { AnyRecord } from '@kitlib/http';

/** The methods that an endpoint can answer by name. */
export type HttpMethod = 'GET' | 'HEAD' | 'POST' | 'PUT' | 'PATCH' | 'DELETE' | 'OPTIONS';

/** Whether a route is rendered at build time. `'auto'` does that and also keeps it on the server. */
export type PrerenderOption = boolean | 'auto';

/** What prerendering wrote. Paths are decoded and include the base path. */
export interface Prerendered {
	/** HTML pages. `file` is relative to the prerendered output. */
	pages: Map<string, { file: string }>;
	assets: Map<string, { type: string }>;
	redirects: Map<string, { status: number; location: string }>;
	paths: string[];
}

/** One route of a build. */
export interface BuiltRoute {
	id: string;
	pageMethods: Array<'GET' | 'POST'>;
	/** `'*'` stands for `fallback`. */
	endpointMethods: Array<HttpMethod | '*'>;
	prerender: PrerenderOption;
	config: AnyRecord;
	/** The `+hooks.server` files that run for it. */
	guards?: string[];
	/** Whether it takes WebSockets. */
	socket?: boolean;
	/** The highest `bodyLimit` that it sets, in bytes. */
	bodyLimit?: number;
	/** The files that the route's server code imports, by path in the server's output. */
	serverAssets?: string[];
}

/** The options that a Builder reads. Adapters see the whole of the config that was given. */
export interface BuildConfig extends AnyRecord {
	kit: AnyRecord & {
		appDir: string;
		/** An absolute path. */
		outDir: string;
		paths: { base: string; assets: string };
		/** Absolute paths. */
		files: AnyRecord & { src: string; assets: string; routes: string; lib: string };
	};
}

/** Describes a finished build. `createBuilder` needs nothing else. */
export interface BuildDescription {
	/** The project's folder. */
	root: string;
	config: BuildConfig;
	/** In matching order. */
	routes: BuiltRoute[];
	/**
	 * Absolute paths. `client` has the built assets, the static files and the files that server code
	 * imports. `server` has an `index.js` that exports `Server`. `prerendered` has the folders `pages`
	 * and `dependencies`, where there was something to put in them.
	 */
	directories: { client: string; server: string; prerendered: string };
	prerendered: Prerendered;
	/** The files that hooks import, which every route needs. */
	serverAssets?: string[];
	/** The public variables at build time, or `null` if the client reads none at run time. */
	publicEnv?: Record<string, string> | null;
	/** A JavaScript expression that the client gets in place of `publicEnv`, if the app declares its variables. */
	publicEnvScript?: string;
	/** Further scripts that hold the variables, as for a service worker, by their names in `appDir`. */
	envFiles?: Map<string, string>;
	/** Returns JavaScript code for the manifest of these routes. Its imports start with `relativePath`. */
	generateManifest: (options: { relativePath: string; routeIds: string[] }) => string;
	/** The HTML of a page that starts the client at any URL. */
	renderFallback: () => Promise<string>;
	/** Whether the app may have a `reroute` hook. */
	reroutes?: boolean;
	/** The environment variables at build time. */
	env?: Record<string, string>;
	/** Whether `log.info` and `log.minor` print. */
	verbose?: boolean;
}
