import type { Router } from '@kitlib/router-core';
import type { AppExtensions, ComposedHooks } from './compose.js';
import type { Template } from './document/template.js';
import type { ContextChanges, RequestContext, ServerContext } from './extension.js';
import type { CoreOptions, ServerHooks } from './options.js';
import type { RequestTarget } from './request/url.js';
import type { PreparedRoute, RouteLoader } from './routes/route-loader.js';
import type { CoreRoute } from './routes/types.js';
import type { ServerSettings } from './settings.js';

/** What a server works out once. All of its requests share it. */
export interface AppState {
	options: CoreOptions;
	settings: ServerSettings;
	/** The app's own hooks. */
	hooks: ServerHooks;
	router: Router<CoreRoute>;
	loader: RouteLoader;
	template: Template;
	/** The public run-time variables, as a JavaScript expression. */
	envScript: string;
	extensions: AppExtensions;
	/** What extensions see of this server. */
	server: ServerContext;
}

/** What the stages of the pipeline know about a request. Extensions see only its {@link RequestContext}. */
export interface Context extends RequestContext {
	readonly app: AppState;
	readonly target: RequestTarget;
	/** How many calls of `event.fetch` deep the request is. */
	readonly depth: number;
	readonly progress: Progress;
	readonly action: ContextChanges['action'];
	route: PreparedRoute | undefined;
	/** Why there is no route. The root error page shows it. */
	routeError: unknown;
	/** The extensions' hooks: those of the route once there is one. */
	wrappers: ComposedHooks;
	with(changes: ContextChanges): Context;
}

/** What is going on in a request. Every copy of its context shares this object. */
export interface Progress {
	/** What an extension threw as the request began. The pipeline answers with it. */
	failedToBegin?: { error: unknown };
	/** Whether the `reroute` hook is running. */
	isRerouting: boolean;
	/** Whether the root error page is loading. A request that its loads make must not start it again. */
	isInErrorPage: boolean;
}
