import type { AnyRecord } from '@kitlib/http';
import type {
	ClientEntryModule,
	ClientFeature,
	RemoteClientModule,
	UniversalLoadsModule
} from './client-entry.js';
import type { Expression, Module } from './expressions.js';
import type {
	EnvModule,
	RemoteServerModule,
	ServerEntryModule,
	ServerFeature,
	VariablesModule
} from './server-entry.js';

/**
 * All that `@kitlib/vite` knows of a UI library. `@kitlib/svelte/vite` exports one.
 *
 * ```js
 * kitlib(options, facade, binding);
 * ```
 */
export interface Binding {
	/** The binding's npm package. Its modules are resolved from `directory`, through its `exports`. */
	package: { name: string; directory: string };
	/** The file extensions of components, unless the app's config names others. */
	extensions: string[];
	config: {
		/** The name of the app's config file, without its extension. */
		fileName: string;
		/** The names of the binding's own options, which the Vite plugin takes beside the framework's. */
		optionNames: string[];
		/** Moves those options to where they stand in the config file. */
		nest(options: AnyRecord): AnyRecord;
	};
	modules: BindingModules;
	/** Pieces of the generated types, as TypeScript. */
	types: {
		/** The type of a layout's `children` prop. */
		children: string;
	};
	/** The Vite plugins that compile the app's components. They come before the framework's own. */
	plugins(config: BindingConfig): Array<{ name: string }>;
	/** Whether rendering on the server may have to wait, because components may `await`. */
	rendersAsync(config: BindingConfig): boolean;
	/** What the app adds to the server. Code that is not listed here is never imported. */
	serverFeatures(config: BindingConfig, app: AppFeatures): Array<Expression<ServerFeature>>;
	/** What the app adds to the browser's code. */
	clientFeatures(config: BindingConfig, app: AppFeatures): Array<Expression<ClientFeature>>;
}

/** The app's config, with the binding's own options in it. */
export interface BindingConfig extends AnyRecord {
	extensions: string[];
}

/** The modules of a binding that generated code imports, or that the build looks for. */
export interface BindingModules {
	server: Module<ServerEntryModule>;
	client: Module<ClientEntryModule>;
	/** The UI library's runtime. It goes first in the file that every page loads. */
	library: Module<unknown>;
	/** The root error page of an app that has none. */
	errorPage: Module<{ default: unknown }>;
	universalLoads: Module<UniversalLoadsModule>;
	/** The Vite plugin serves the build's own values in place of this module. */
	settings: Module<BuildSettings>;
	env: Module<EnvModule>;
	variables: Module<VariablesModule>;
	remoteServer: Module<RemoteServerModule>;
	remoteClient: Module<RemoteClientModule>;
	/** A smaller replacement for Vite's helper, which preloads the files of a dynamic import. */
	preloadHelper: Module<{
		importWithFiles: (load: () => Promise<unknown>, files?: string[], importer?: string) => unknown;
	}>;
	/** In dev, the script of an error page that has no other JavaScript. */
	devErrorScript: Module<unknown>;
	/** If this module is in the built server, the server keeps track of the current request. */
	getRequestEvent: Module<{ getRequestEvent: unknown }>;
	/** If this module is in a route's code, the adapter must be able to read files. */
	read: Module<{ read: unknown }>;
	/** What `$app/NAME` leads to, by name. The browser may not import `server`. */
	app: { server: Module<unknown>; environment: Module<unknown> } & Record<string, Module<unknown>>;
}

/** The constants of a build, which a bundler can use to drop the code that an app does not need. */
export interface BuildSettings {
	base: string;
	assets: string;
	appDir: string;
	version: string;
	pollInterval: number;
	globalName: string;
	embedded: boolean;
	hashRouting: boolean;
	serverResolution: boolean;
	hasUniversalHooks: boolean;
}

/** The optional parts of the framework that an app uses. */
export interface AppFeatures {
	dev: boolean;
	embedded: boolean;
	remoteFunctions: boolean;
	handleRenderingErrors: boolean;
	forkPreloads: boolean;
	serverTiming: boolean;
	tracing: { propagateTo: string[] } | undefined;
	/** The text of the app's `error.html`, if the browser may have to show it. */
	errorTemplate: Module<{ default: string }> | undefined;
}
