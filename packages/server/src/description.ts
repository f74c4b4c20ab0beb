import type { AnyRecord, MaybePromise, TrailingSlash } from '@kitlib/http';
import type { Extension, ServerContext } from './core/extension.js';
import type { HttpMethod } from './core/routes/types.js';
import type { PrerenderOption } from './extensions/prerendering/option.js';
import type { RemoteModules } from './extensions/remote-functions/types.js';

/** A route with its inherited options worked out. */
export interface RouteDescription {
	id: string;
	/** It is empty if the route has no page. */
	pageMethods: Array<'GET' | 'POST'>;
	/** It is empty if the route has no endpoint. `'*'` stands for `fallback`. */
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

/** What a build needs to know about an app. The server learns it by loading the app's modules. */
export interface AppDescription {
	routes: RouteDescription[];
	/** For each node, whether the browser must ask the server for its data. */
	hasServerLoad: boolean[];
	remotes: RemoteModules;
}

/** An {@link Extension} that may also take part in a build. */
export interface ServerExtension extends Extension {
	/** Checks the app, and adds to what `server.describe()` gives. */
	describe?(server: ServerContext): MaybePromise<Partial<AppDescription> | void>;
	/** The encoded paths, with `base`, of the extension's own URLs that a build should prerender. */
	prerenderEntries?(): MaybePromise<string[]>;
}
