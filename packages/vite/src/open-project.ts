import { resolve } from 'node:path';
import { toIncoming } from '@kitlib/http';
import { decodePathname } from '@kitlib/http/paths';
import { plainResponse } from '@kitlib/http/responses';
import type { AppDescription, RespondOptions } from '@kitlib/server';
import { createBareServer } from '@kitlib/server/bare';
import { createServer, type ViteDevServer } from 'vite';
import { sessionIn } from './config/find-session.js';
import { devManifest } from './dev/manifest.js';
import { createDevServers } from './dev/servers.js';
import { lazyEmulation, localSettings } from './local-host.js';
import type { Project } from './project/scan.js';
import type { Session } from './session.js';

/** An app whose source runs in this process, with no port and no build. */
export interface OpenProject {
	/** The app's files. Their paths are relative to its root. */
	files: Project;
	/** The path that it is served under. */
	base: string;
	/** Answers a request as the dev server would. */
	respond(request: Request, options?: RespondOptions): Promise<Response>;
	/** Loads every route's modules, and says what they export. No hook runs, and no `entries`. */
	describe(): Promise<AppDescription>;
	/** The route that a URL leads to, after `reroute`. It rejects with a `URIError` if the path is malformed. */
	match(url: URL): Promise<{ id: string; params: Record<string, string> } | null>;
	/** Imports one of the app's modules. It is the same instance that the app's own code gets. */
	load(file: string): Promise<Record<string, unknown>>;
	/** Stops Vite. */
	close(): Promise<void>;
}

/** The options of {@link openProject}. */
export interface OpenProjectOptions {
	/** The folder of its Vite config. The working directory by default. */
	root?: string;
	/** Says which `.env` files are read. */
	mode?: string;
	/** Environment variables to add to those of the process and the `.env` files. */
	env?: Record<string, string>;
}

/** The plugin takes the working directory for the app's root. */
async function startVite(root: string, mode: string | undefined): Promise<ViteDevServer> {
	const cwd = process.cwd();
	if (root !== cwd) process.chdir(root);
	try {
		return await createServer({
			mode,
			logLevel: 'error',
			server: { middlewareMode: true, ws: false, watch: null },
			// Bundling dependencies for a browser is not needed, and would replace the cache of a running dev server.
			plugins: [
				{
					name: 'kitlib:no-browser',
					enforce: 'post',
					configResolved({ environments: { client } }) {
						if (client) Object.assign(client.optimizeDeps, { noDiscovery: true, include: [] });
					}
				}
			]
		});
	} finally {
		if (root !== cwd) process.chdir(cwd);
	}
}

/** Asks a server for a URL's route. That server has no hook but `reroute`, so the app's `init` does not run. */
async function matchUrl(
	session: Session,
	vite: ViteDevServer,
	url: URL
): ReturnType<OpenProject['match']> {
	// This throws for a malformed path, which the server would report only as having no route.
	decodePathname(url.pathname);
	const { paths, appDir } = session.config.kit;
	const { universal } = session.project.hooks;
	const { reroute } = universal ? await vite.ssrLoadModule(session.path(universal)) : {};
	const { routes, matchers } = devManifest(session, vite)._;
	const server = createBareServer({
		base: paths.base,
		appDir,
		routes,
		matchers: await matchers(),
		hooks: { reroute }
	});
	return server.match(url);
}

/** Loads an app through its own Vite config. */
export async function openProject({
	root = '.',
	mode,
	env
}: OpenProjectOptions = {}): Promise<OpenProject> {
	const vite = await startVite(resolve(root), mode);
	try {
		const session = sessionIn(vite.config.plugins);
		if (!session)
			throw new Error(
				`There is no app in ${resolve(root)}: no Vite config there has kitlib's plugin.`
			);
		session.addVariables(env);
		const start = createDevServers(session, vite);
		const emulated = lazyEmulation(session);
		return {
			files: session.project,
			base: session.config.kit.paths.base,
			async respond(request, options) {
				const emulate = options?.platform ? undefined : await emulated();
				const incoming = toIncoming(
					request,
					options?.bodyLimit ?? localSettings(session).bodyLimit
				);
				return plainResponse(await (await start()).handle(incoming, { emulate, ...options }));
			},
			describe: async () =>
				(await start({ building: true, withoutHooks: true })).app.describe({ entries: false }),
			match: (url) => matchUrl(session, vite, url),
			async load(file) {
				await start();
				return vite.ssrLoadModule(session.path(file));
			},
			close: () => vite.close()
		};
	} catch (error) {
		await vite.close();
		throw error;
	}
}
