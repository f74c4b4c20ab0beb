import type { ResolveOptions } from '@kitlib/hooks';
import type { RequestEvent } from '@kitlib/http';
import type { Connection } from '@kitlib/realtime';
import type { Router } from '@kitlib/router-core';
import type {
	PrerenderedResponse,
	PrerenderOption,
	RespondOptions,
	Route,
	ServerApp,
	ServerHooks,
	ServerSettings
} from './app.js';
import type { Plans } from './plans.js';
import type { RemoteCall } from './remote-types.js';
import type { Template } from './template.js';

/** What a server works out once, and all its requests share. */
export interface Site {
	app: ServerApp;
	settings: ServerSettings;
	hooks: ServerHooks;
	router: Router<Route>;
	plans: Plans;
	template: Template;
	/** The public run-time variables, as an expression. */
	envScript: string;
}

/** What is gathered while one URL is prerendered. */
export interface Prerendering {
	dependencies: Map<string, PrerenderedResponse>;
	/** The page is an empty shell that must work at any URL. */
	fallback?: boolean;
	/** The option of the page being rendered. The endpoints that it fetches inherit it. */
	inherited?: PrerenderOption;
	/** The route that answered, once it is known. */
	routeId?: string | null;
	/** The route turned out not to be for prerendering. */
	skipped?: boolean;
}

/** How a request came to the server. */
export interface Call extends RespondOptions {
	/** How many `event.fetch` calls deep it is. */
	depth: number;
	prerendering?: Prerendering;
	/** The `reroute` hook is running, so what is fetched now is fetched by it. */
	rerouting?: boolean;
	/** For a fetch of `reroute` while a URL is prerendered: where the answer goes, if its endpoint allows. */
	rerouteAnswers?: Prerendering['dependencies'];
	/** The root error page is loading. If this request fails too, it must not start another. */
	insideErrorPage?: boolean;
	/** The socket that the route has accepted, until the hooks have had their say. */
	connection?: Connection;
}

/** What a page failed with before its loads ran, and the first level that may then not load. */
export interface Failure {
	level: number;
	error: unknown;
}

/** One request inside `resolve`. */
export interface Exchange {
	site: Site;
	call: Call;
	event: RequestEvent;
	options: ResolveOptions;
	/** The remote form that is posted to the page, in place of its actions. */
	form?: RemoteCall<void>;
}
