import { join } from 'node:path';
import { isWithin } from '@kitlib/adapter-kit/files';
import { createNodeHandler, createNodeUpgrade, surviveRejections } from '@kitlib/adapter-kit/node';
import type { Connect, Plugin, ViteDevServer } from 'vite';
import { createDevApp } from '../dev/app.js';
import { matchAccentedNames } from '../dev/accented-names.js';
import { listenForUpgrades } from '../dev/upgrades.js';
import { watchProject } from '../dev/watch.js';
import { localSettings } from '../local-host.js';
import type { Session } from '../session.js';
import { withoutQuery } from '../without-query.js';

/** Lets Vite serve files only from the allowed folders. It would answer `/README.md` itself, although a route may have that path. */
function confineFileServing(server: ViteDevServer, { root }: Session): void {
	const layer = server.middlewares.stack.find(
		({ handle }) => (handle as { name?: string }).name === 'viteServeStaticMiddleware'
	);
	if (!layer) return;
	const serve = layer.handle as Connect.NextHandleFunction;
	const confined: Connect.NextHandleFunction = (req, res, next) => {
		let file: string;
		try {
			file = join(root, decodeURI(withoutQuery(req.url ?? '/')));
		} catch {
			return next();
		}
		if (server.config.server.fs.allow.some((folder) => isWithin(file, folder)))
			serve(req, res, next);
		else next();
	};
	layer.handle = confined;
}

/** Serves the app from `vite dev`. */
export function devPlugin(session: Session): Plugin {
	return {
		// Tools that have a server of their own, such as Storybook, remove the plugins of this name.
		name: 'vite-plugin-sveltekit-compile',
		apply: 'serve',
		config: {
			order: 'pre',
			handler: () => ({ appType: 'custom', base: session.config.kit.paths.base || '/' })
		},
		// Vite updates the modules that the browser has loaded. A change to server code needs a reload of the page.
		hotUpdate({ file, modules, server }) {
			const { client } = server.environments;
			const onServerOnly =
				this.environment !== client &&
				modules.length > 0 &&
				!client.moduleGraph.getModulesByFile(file)?.size;
			if (onServerOnly) client.hot.send({ type: 'full-reload' });
		},
		configureServer(server) {
			watchProject(session, server);
			server.httpServer?.once('listening', surviveRejections);
			const app = { ...createDevApp(session, server), settings: localSettings(session) };
			const handler = createNodeHandler(app);
			listenForUpgrades(server.httpServer, server.config.server.proxy, createNodeUpgrade(app));

			server.middlewares.use(matchAccentedNames(session));
			server.middlewares.use((req, res, next) => {
				const { base } = session.config.kit.paths;
				const file = req.url === `${base}/service-worker.js` && session.project.serviceWorker;
				if (!file) return next();
				const url = `${base}/@fs/${session.path(file).replace(/^\//, '')}`;
				res
					.writeHead(200, { 'content-type': 'text/javascript' })
					.end(`import ${JSON.stringify(url)};`);
			});
			return () => {
				confineFileServing(server, session);
				server.middlewares.use(handler);
			};
		}
	};
}
