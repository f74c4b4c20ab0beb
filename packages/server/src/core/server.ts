import type { Incoming } from '@kitlib/http';
import { scriptLiteral } from '@kitlib/http/escape';
import { createRouter } from '@kitlib/router-core';
import { routeModule } from './answers/route-module.js';
import { composeExtensions } from './compose.js';
import type { AppState } from './context.js';
import { compileTemplate } from './document/template.js';
import type { Extension, ServerContext } from './extension.js';
import { Lifecycle } from './lifecycle.js';
import type { CoreOptions, HostOptions } from './options.js';
import { respond } from './pipeline.js';
import { createContext } from './request/create-context.js';
import { matchRoute, matchWithoutLoading } from './request/match.js';
import { createExportsCheck } from './routes/exports.js';
import { RouteLoader } from './routes/route-loader.js';
import type { LoadedRoute } from './routes/types.js';
import { withDefaults } from './settings.js';

/** The pipeline, with the extensions that it was given and no others. */
export interface CoreServer {
	/** What extensions see of this server. */
	readonly context: ServerContext;
	/** Runs the `init` hook and starts the extensions, once. */
	init(): Promise<void>;
	/** Stops the extensions that have started, the last one first. */
	stop(): Promise<void>;
	/** Answers a request. It calls `init` first. */
	handle(incoming: Incoming, host: HostOptions): Promise<Response>;
	/** The route that would answer a request. It rejects if that is an endpoint that fails to load. */
	findRoute(incoming: Incoming): Promise<LoadedRoute | undefined>;
	/** A way into the same server with more extensions. These are not started or stopped. */
	extend(more: Extension[]): Pick<CoreServer, 'handle'>;
}

function createAppState(options: CoreOptions, all: Extension[]): AppState {
	const settings = withDefaults(options);
	const publicEnv = options.publicEnv ?? {};
	const extensions = composeExtensions(all, options.around);
	const server: ServerContext = {
		settings,
		routes: options.routes,
		fetchFile: options.fetchFile,
		loadRoute: (route) => app.loader.route(route),
		match: (event) => matchWithoutLoading(app, event),
		routeModule: (route, params) => routeModule(app, route, params),
		checkExports: createExportsCheck(all.map((extension) => extension.exports ?? {}))
	};
	const app: AppState = {
		options,
		settings,
		hooks: options.hooks ?? {},
		router: createRouter(options.routes, { matchers: options.matchers, sorted: options.sorted }),
		loader: new RouteLoader(options, extensions, server),
		template: compileTemplate(settings.template, settings.version, publicEnv),
		envScript: options.publicEnvScript ?? scriptLiteral(publicEnv),
		extensions,
		server
	};
	return app;
}

/** Makes the core of a server. It is not public: `createServer` adds the extensions that no app may lack. */
export function createCoreServer(options: CoreOptions, extensions: Extension[]): CoreServer {
	const app = createAppState(options, extensions);
	const lifecycle = new Lifecycle(app.hooks.init, extensions, app.server);

	function handlerOf(state: AppState): CoreServer['handle'] {
		return (incoming, host) =>
			lifecycle.isStarted
				? respond(state, incoming, host)
				: lifecycle.start().then(() => respond(state, incoming, host));
	}

	return {
		context: app.server,
		init: () => lifecycle.start(),
		stop: () => lifecycle.stop(),
		handle: handlerOf(app),
		async findRoute(incoming) {
			await lifecycle.start();
			const context = createContext(app, incoming, {}, undefined, respond);
			try {
				await matchRoute(context);
				return context.route;
			} catch (error) {
				if (context.event.route.id !== null) throw error;
			}
		},
		extend: (more) => ({ handle: handlerOf(createAppState(options, [...extensions, ...more])) })
	};
}
