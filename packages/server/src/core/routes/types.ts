import type { Actions } from '@kitlib/form-actions/server';
import type { AnyRecord, ByteSize, MaybePromise, RequestEvent, TrailingSlash } from '@kitlib/http';
import type { Load, PageLevels, ServerLoad } from '@kitlib/load';
import type { ClientFiles } from '../document/types.js';

/** The options that pages, layouts and endpoints have in common. */
export interface CoreRouteOptions {
	trailingSlash?: TrailingSlash;
	/** Settings for the adapter, merged one level deep. */
	config?: AnyRecord;
}

/** What the core reads of a module that runs on both sides. */
export interface CoreUniversalModule extends CoreRouteOptions {
	load?: Load;
	ssr?: boolean;
	csr?: boolean;
}

/** What the core reads of a page's or layout's server module. */
export interface CoreServerModule extends CoreRouteOptions {
	load?: ServerLoad;
	actions?: Actions;
	/** The largest body that the page's actions take. A layout's limit holds for the routes beneath it. */
	bodyLimit?: ByteSize;
	ssr?: boolean;
	csr?: boolean;
}

/** The methods that an endpoint can answer by name. */
export type HttpMethod = 'GET' | 'HEAD' | 'POST' | 'PUT' | 'PATCH' | 'DELETE' | 'OPTIONS';

/** Answers one request to an endpoint. */
export type RequestHandler = (event: RequestEvent) => MaybePromise<Response>;

/** What the core reads of an endpoint. `fallback` answers the methods that have no handler. */
export interface CoreEndpoint
	extends CoreRouteOptions, Partial<Record<HttpMethod | 'fallback', RequestHandler>> {
	/** The largest body, in place of the host's limit. */
	bodyLimit?: ByteSize;
	/** With `false`, the origin check lets requests from other sites reach this endpoint. */
	csrf?: boolean;
}

/** What the core reads of a layout, page or error page. */
export interface CoreNode extends ClientFiles {
	/** Loads what the renderer renders. It is not called for pages that the server does not render. */
	component?: () => MaybePromise<unknown>;
	universal?: CoreUniversalModule;
	server?: CoreServerModule;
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

/** What the core reads of a route: a page, an endpoint, or both. */
export interface CoreRoute {
	id: string;
	page?: PageLevels;
	endpoint?: () => MaybePromise<CoreEndpoint>;
	/** The endpoint's file name, for messages. */
	endpointFile?: string;
	/** The layouts above the endpoint that may set its `bodyLimit`, outermost first. */
	endpointLayouts?: number[];
}

/** A page with its modules loaded, and its inherited options worked out. */
export interface LoadedPage {
	/** Its layouts, outermost first, and then the page itself. A folder with no layout leaves a gap. */
	nodes: Array<CoreNode | undefined>;
	ssr: boolean;
	csr: boolean;
	trailingSlash: TrailingSlash;
	config: AnyRecord;
	/** The value of an export that is inherited: the page's own, or else that of the nearest layout. */
	option(name: string): unknown;
}

/** A route with its modules loaded. */
export interface LoadedRoute {
	/** The object that was given to `createServer`, with any fields that an extension reads. */
	definition: CoreRoute;
	page: LoadedPage | undefined;
	endpoint: CoreEndpoint | undefined;
	trailingSlash: TrailingSlash;
	/** The limits in bytes. It is absent if the route sets none. */
	bodyLimits: { page?: number; endpoint?: number } | undefined;
	/** The value of an export: the one that the page has or inherits, or else the endpoint's. */
	option(name: string): unknown;
}
