import type { Incoming } from '@kitlib/http';
import { currentScope, trackEvents } from '@kitlib/http/server';
import { handshake } from '@kitlib/realtime';
import { createRouter, type Router } from '@kitlib/router-core';
import type { ServerApp } from '@kitlib/server';
import {
	createBareServer,
	sockets,
	withoutDeprecatedOptions,
	type RespondOptions,
	type Route,
	type Server as App,
	type ServerHooks
} from '@kitlib/server/bare';
import { setBuilding } from '../building.js';
import { publicEnv, setEnv } from '../env.js';
import { setPrefixes } from '../prefixes.js';
import { routePath } from '../route-path.js';
import { running } from '../running.js';
import { fetchFile, files } from './files.js';
import type {
	ServerBuild,
	ServerClass,
	ServerInitOptions,
	SSRManifest,
	ToolOptions
} from './manifest.js';
import { renderPage } from './render.js';

async function assemble(
	build: ServerBuild,
	manifest: SSRManifest,
	tool: ToolOptions,
	env: ServerInitOptions['env']
): Promise<App> {
	const { routes, rootGuard, nodes, client, tracksEvents } = manifest._;
	const { base } = build.settings;
	const assets = tool.localAssets ? '' : build.settings.assets;
	setPrefixes({ base, assets: assets || base });
	const declared = await build.variables?.(env);
	const hooks: ServerHooks = tool.withoutHooks ? {} : await build.hooks();
	const matchers = await manifest._.matchers();

	let router: Router<Route> | undefined;
	running.transport = hooks.transport;
	running.match = async (url) => {
		const path = await routePath(url, base, hooks.reroute, currentScope()?.event.fetch);
		if (!path) return null;
		router ??= createRouter(routes, { matchers, sorted: true });
		const found = router.match(path);
		return found ? { id: found.route.id, params: found.params } : null;
	};

	const app: ServerApp = {
		...build.settings,
		assets,
		routes,
		rootGuard,
		sorted: true,
		nodes,
		matchers,
		hooks,
		client,
		publicEnv: publicEnv as Record<string, string>,
		render: (input) => renderPage(input, build.async),
		fetchFile: (path, incoming) => fetchFile(manifest, base, path, incoming),
		around: tracksEvents ? await trackEvents() : undefined,
		onError: build.onError,
		extensions: [sockets({ handshake })],
		...declared
	};
	for (const feature of build.features ?? []) feature(app, manifest);
	return createBareServer(withoutDeprecatedOptions(app));
}

/** Makes the `Server` class of one build. */
export function createServerClass(build: ServerBuild): ServerClass {
	return class {
		#manifest: SSRManifest;
		#tool: ToolOptions;
		#app: App | undefined;
		#starting: Promise<void> | undefined;

		constructor(manifest: SSRManifest, tool: ToolOptions = {}) {
			this.#manifest = manifest;
			this.#tool = tool;
		}

		get app(): App {
			if (this.#app) return this.#app;
			throw new Error('Call server.init({ env }) before the first request.');
		}

		init({ env, read, readServed }: ServerInitOptions): Promise<void> {
			setBuilding(!!this.#tool.building);
			setEnv(env, build.env);
			Object.assign(files, { manifest: this.#manifest, read, readServed });
			this.#starting ??= assemble(build, this.#manifest, this.#tool, env).then((app) => {
				this.#app = app;
				return app.init();
			});
			return this.#starting;
		}

		async respond(request: Request, options?: RespondOptions): Promise<Response> {
			return (await this.#started()).respond(request, options);
		}

		handle(incoming: Incoming, options?: RespondOptions): Promise<Response> {
			if (this.#app) return this.#app.handle(incoming, options);
			return this.#started().then((app) => app.handle(incoming, options));
		}

		async hasSocket(incoming: Incoming): Promise<boolean> {
			return (await this.#started()).hasSocket(incoming);
		}

		/** The app, once its hooks have loaded. A host need not wait for `init` before it takes requests. */
		async #started(): Promise<App> {
			await this.#starting;
			return this.app;
		}
	};
}
