import { existsSync, rmSync } from 'node:fs';
import { type Prerendered } from '@kitlib/adapter-kit';
import { copy, writeFile } from '@kitlib/adapter-kit/files';
import type { RouteDescription } from '@kitlib/server';
import type { ResolvedConfig } from 'vite';
import type { Session } from '../session.js';
import { assertSupported } from './adapter-support.js';
import { buildClient } from './build-client.js';
import type { Bundle } from './bundle.js';
import { describeClient } from './client-files.js';
import { manifestCode, type BuildOutput } from './manifest.js';
import { nothingPrerendered, prerenderRoutes, prerenderShell } from './prerender.js';
import { withProgress } from './report.js';
import { withApp } from './run-app.js';
import { assetsOf } from './server-chunks.js';
import { buildServiceWorker } from './service-worker.js';

/** An app whose files are all in the output folder, ready for its adapter. */
export interface CompletedApp {
	output: Required<BuildOutput>;
	routes: RouteDescription[];
	prerendered: Prerendered;
	clientBundle: Bundle;
}

/** Copies the assets that only the server imports to the client's output, and removes a script that was inlined. */
function completeClient(
	session: Session,
	{ server, client }: Required<Omit<BuildOutput, 'prerendered'>>
): void {
	for (const file of assetsOf([...server.chunks.values()])) {
		if (!existsSync(session.output('client', file)))
			copy(session.output('server', file), session.output('client', file));
	}
	if (client.entry.inline) rmSync(session.output('client', client.entry.module));
}

/** Removes the output of the last build. */
export function startBuild(session: Session): void {
	if (session.project.instrumentation) assertSupported(session, 'instrumentation', 'The app');
	rmSync(session.output(), { recursive: true, force: true });
	session.remotes.clear();
}

/** Reads the routes' options from the built server, builds the client, prerenders, and builds the service worker. */
export async function completeApp(
	session: Session,
	vite: ResolvedConfig,
	server: Bundle
): Promise<CompletedApp> {
	const { config, project } = session;
	const { kit } = config;
	const { configFile, logger } = vite;

	// The project's own package.json need not say that .js files are modules.
	writeFile(session.output('server', 'package.json'), '{ "type": "module" }\n');
	const { routes, hasServerLoad, remotes } = await withProgress(
		logger,
		() => `Reading the options of ${project.routes.length} routes`,
		() => withApp(session, { server }, { withoutHooks: true }, (app) => app.describe())
	);
	session.remoteFunctions = remotes;
	session.serverLoads = hasServerLoad;
	session.prerenderedRoutes = new Set(
		routes.flatMap(({ id, prerender }) => (prerender === true ? id : []))
	);

	const { bundle: clientBundle, config: clientConfig } = await buildClient(session, vite);
	const client = describeClient(session, clientBundle, server);
	const output: BuildOutput = { server, client };
	completeClient(session, { server, client });

	let prerendered = nothingPrerendered();
	if (kit.router.type === 'hash')
		prerendered = await withApp(session, output, { configFile }, (app) =>
			prerenderShell(session, app)
		);
	else if (
		routes.some((route) => route.prerender) ||
		Object.values(remotes)
			.flatMap(Object.values)
			.some(({ kind }) => kind === 'prerender')
	) {
		prerendered = await withApp(session, output, { configFile }, (app) =>
			prerenderRoutes(session, app, routes, logger)
		);
	}
	output.prerendered = prerendered;

	if (project.serviceWorker) {
		const built = [...clientBundle.chunks.keys(), ...clientBundle.assets.keys()];
		const served = built.filter(
			(file) =>
				!/\.map$|^\.vite\//.test(file) &&
				file !== `${kit.appDir}/version.json` &&
				existsSync(session.output('client', file))
		);
		await buildServiceWorker(session, clientConfig, project.serviceWorker, {
			built: served,
			prerendered: prerendered.paths
		});
	}

	const dynamic = routes.filter((route) => route.prerender !== true).map(({ id }) => id);
	writeFile(
		session.output('server', 'manifest.js'),
		`export const manifest = ${manifestCode(session, output, '.', dynamic)};\n`
	);
	return {
		output: { server, client, prerendered },
		routes,
		prerendered,
		clientBundle
	};
}
