import type { Adapter } from '@kitlib/adapter-kit';
import type { AnyRecord } from '@kitlib/http';
import type { Reactions } from '@kitlib/prerender';
import type { CspDirectives } from '@kitlib/server';

/** The framework's options. */
export interface KitConfig {
	/** Turns the build into what a platform runs. */
	adapter?: Adapter;
	/** Import aliases for files and folders. They are also added to the generated tsconfig. */
	alias?: Record<string, string>;
	/** The folder that the framework's own files are served from. `'_app'` by default. */
	appDir?: string;
	/** The Content Security Policy of pages. Inline scripts and styles are allowed by nonce or hash. */
	csp?: {
		/** `'auto'`, the default, uses hashes for prerendered pages and nonces for the others. */
		mode?: 'hash' | 'nonce' | 'auto';
		directives?: CspDirectives;
		reportOnly?: CspDirectives;
	};
	csrf?: {
		/** `false` is the same as `trustedOrigins: ['*']`. */
		checkOrigin?: boolean;
		/** Other origins that may submit forms to the app. */
		trustedOrigins?: string[];
	};
	/** Whether the app is one part of a page that it does not own. */
	embedded?: boolean;
	env?: {
		/** Where the `.env` files are. `'.'` by default. */
		dir?: string;
		/** `'PUBLIC_'` by default. */
		publicPrefix?: string;
		/** Empty by default: every variable that is not public is private. */
		privatePrefix?: string;
	};
	/** All are off by default. */
	experimental?: {
		/** Reads variables from `src/env.js` into `$app/env/public` and `$app/env/private`. */
		explicitEnvironmentVariables?: boolean;
		tracing?: {
			/** Makes OpenTelemetry spans and metrics. It needs `@opentelemetry/api`. */
			server?: boolean;
			/** Other origins that `event.fetch` sends `traceparent` to. */
			propagateTo?: string[];
			/** Sends the durations of a request's steps in a `Server-Timing` header. It is on in dev unless set. */
			serverTiming?: boolean;
		};
		/** Runs `src/instrumentation.server.js` before the app. */
		instrumentation?: { server?: boolean };
		/** Lets the browser call the functions of `.remote.js` files. */
		remoteFunctions?: boolean;
		/** Renders a preloaded page off the screen, so that what it awaits is loaded too. */
		forkPreloads?: boolean;
		/** Shows what a component throws on the nearest error page. */
		handleRenderingErrors?: boolean;
	};
	/** Where the project's files are. All but `assets` are under `src` by default. */
	files?: {
		src?: string;
		assets?: string;
		hooks?: { client?: string; server?: string; universal?: string };
		lib?: string;
		params?: string;
		routes?: string;
		serviceWorker?: string;
		appTemplate?: string;
		errorTemplate?: string;
	};
	/** Stylesheets shorter than this go into the page. 0 by default. */
	inlineStyleThreshold?: number;
	/** The extensions of route modules, hooks and matchers. `['.js', '.ts']` by default. */
	moduleExtensions?: string[];
	/** Where generated files go. `'.svelte-kit'` by default. */
	outDir?: string;
	output?: {
		preloadStrategy?: 'modulepreload' | 'preload-js' | 'preload-mjs';
		/** A file for each route (the default), one file, or everything inside the page. */
		bundleStrategy?: 'split' | 'single' | 'inline';
	};
	paths?: {
		/** The URL that assets are served from, if that is another host. */
		assets?: '' | `http://${string}` | `https://${string}`;
		/** The path that the app is served under. */
		base?: '' | `/${string}`;
		/** Whether pages refer to their files by relative paths. On by default. */
		relative?: boolean;
	};
	prerender?: Reactions & {
		/** How many pages are rendered at once. 1 by default. */
		concurrency?: number;
		/** Whether links are followed. On by default. */
		crawl?: boolean;
		/** Where to start. `'*'`, the default, is every route with no required parameter. */
		entries?: Array<'*' | `/${string}`>;
		/** `url.origin` while prerendering. */
		origin?: string;
	};
	router?: {
		/** Whether routes are read from the path (the default) or from the hash. */
		type?: 'pathname' | 'hash';
		/** Whether the browser has the table of routes (the default) or asks the server. */
		resolution?: 'client' | 'server';
	};
	serviceWorker?: {
		/** Which static files `$service-worker` lists. */
		files?: (file: string) => boolean;
		/** Whether each page registers the worker. On by default. */
		register?: boolean;
		options?: RegistrationOptions;
	};
	typescript?: {
		/** Changes the generated tsconfig, in place or by returning another. */
		config?: (config: AnyRecord) => AnyRecord | void;
	};
	version?: {
		/** The name of this build. The time of building by default. */
		name?: string;
		/** Milliseconds between checks for a newer build. 0, the default, means none. */
		pollInterval?: number;
	};
}

type Filled<T> = {
	[Name in keyof T]-?: NonNullable<T[Name]> extends
		readonly unknown[] | ((...args: never[]) => unknown) | string | number | boolean
		? NonNullable<T[Name]>
		: Filled<NonNullable<T[Name]>>;
};

/** The framework's options with every default filled in. Paths of files are absolute. */
export type ValidatedKitConfig = Filled<
	Omit<KitConfig, 'adapter' | 'csp' | 'serviceWorker' | 'prerender'>
> & {
	adapter?: Adapter;
	csp: Required<NonNullable<KitConfig['csp']>>;
	prerender: Required<NonNullable<KitConfig['prerender']>>;
	serviceWorker: {
		files: (file: string) => boolean;
		register: boolean;
		options?: RegistrationOptions;
	};
};

/** An app's config, with every default. Any other member is an option of the binding. */
export interface AppConfig extends AnyRecord {
	kit: ValidatedKitConfig;
	/** The file extensions of components. */
	extensions: string[];
}
