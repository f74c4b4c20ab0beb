import { createBuilder, createLogger, type BuildDescription } from '@kitlib/adapter-kit';
import { readText } from '@kitlib/adapter-kit/files';
import { envFiles } from '@kitlib/server';
import type { ResolvedConfig } from 'vite';
import { publicScript } from '../codegen/variables.js';
import type { Session } from '../session.js';
import { builtRoutes } from './adapter-support.js';
import type { CompletedApp } from './build-app.js';
import { manifestCode } from './manifest.js';
import { routeSummary, withProgress } from './report.js';
import { withApp } from './run-app.js';
import { assetsOf, sharedChunks } from './server-chunks.js';

function describeBuild(
	session: Session,
	{ configFile, logLevel }: ResolvedConfig,
	{ output, routes, prerendered }: CompletedApp
): BuildDescription {
	const { root, config, project } = session;
	const { kit } = config;
	const { server, client } = output;
	return {
		root,
		config,
		routes: builtRoutes(session, server, routes),
		directories: {
			client: session.output('client'),
			server: session.output('server'),
			prerendered: session.output('prerendered')
		},
		prerendered,
		serverAssets: assetsOf(sharedChunks(session, server)),
		publicEnv: client.entry.usesEnv ? session.env.public : null,
		publicEnvScript: project.variables && publicScript(session),
		envFiles:
			project.variables && project.serviceWorker ? envFiles(publicScript(session)) : undefined,
		reroutes:
			!!project.hooks.universal &&
			readText(session.path(project.hooks.universal)).search(/\breroute\b|export\s*\*/) >= 0,
		env: session.env.all,
		generateManifest: ({ relativePath, routeIds }) =>
			manifestCode(session, output, relativePath, routeIds),
		renderFallback: () =>
			withApp(session, output, { configFile }, (app) =>
				app.fallback(new URL(kit.prerender.origin).origin)
			),
		verbose: logLevel === 'info'
	};
}

/** Hands the built app to its adapter, and prints what was built. */
export async function adaptApp(
	session: Session,
	vite: ResolvedConfig,
	app: CompletedApp
): Promise<void> {
	const { logger, logLevel = 'info' } = vite;
	const description = describeBuild(session, vite, app);
	const log = createLogger();
	const { adapter } = session.config.kit;
	if (adapter) {
		log(`Using ${adapter.name}`);
		await withProgress(
			logger,
			() => `${adapter.name} is working`,
			() => adapter.adapt(createBuilder(description))
		);
		log.success('done');
	} else log.warn('No adapter is set, so this build runs only in `vite preview`.');
	if (logLevel === 'info')
		logger.info(`\n${routeSummary(session, app.routes, app.output.client, app.clientBundle)}`);
}
