import { existsSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import {
	createNodeHandler,
	createNodeUpgrade,
	FileIndex,
	fileReaders,
	type NodeUpgradeOptions,
	surviveRejections
} from '@kitlib/adapter-kit/node';
import type { Plugin } from 'vite';
import { importServer } from '../build/import-server.js';
import { isProxied, listenForUpgrades } from '../dev/upgrades.js';
import { emulation, localSettings } from '../local-host.js';
import type { Session } from '../session.js';

/** Serves the last build from `vite preview`. */
export function previewPlugin(session: Session): Plugin {
	return {
		name: 'kitlib:preview',
		async configurePreviewServer({ middlewares, config, httpServer }) {
			const { adapter, appDir, paths } = session.config.kit;
			if (!existsSync(session.output('server', 'manifest.js'))) {
				throw new Error('There is no build to preview. Run `vite build` first.');
			}
			const instrumentation = session.output('server', 'instrumentation.server.js');
			if (existsSync(instrumentation)) {
				// It reads its variables from the process, as it does when deployed.
				Object.assign(process.env, session.env.all);
				await import(/* @vite-ignore */ pathToFileURL(instrumentation).href);
			}
			const { Server, manifest } = await importServer(session.output('server'), 'manifest.js');
			const client = session.output('client');
			const files = new FileIndex({
				client,
				prerenderedDirectories: ['pages', 'dependencies'].map((name) =>
					session.output('prerendered', name)
				),
				prerendered: manifest._.prerendered_routes,
				prerenderedTypes: manifest._.prerenderedTypes,
				base: paths.base,
				appDir
			});
			const server = new Server(manifest, { localAssets: true });
			await server.init({ env: session.env.all, ...fileReaders(client, files) });
			const emulate = emulation(await adapter?.emulate?.());
			const app: NodeUpgradeOptions = {
				settings: localSettings(session),
				handle: (incoming, { getClientAddress, upgrade }) =>
					server.handle(incoming, { getClientAddress, upgrade, emulate }),
				hasSocket: (incoming) => server.hasSocket(incoming)
			};
			const handler = createNodeHandler({ ...app, files });
			httpServer.once('listening', surviveRejections);
			listenForUpgrades(httpServer, config.preview.proxy, createNodeUpgrade(app));

			// This comes before Vite's own middleware, which would buffer streams and serve files with other headers.
			middlewares.use((req, res, next) => {
				const url = req.url ?? '/';
				if (isProxied(config.preview.proxy, url)) next();
				else if (paths.base && url === '/')
					res.writeHead(307, { location: encodeURI(`${paths.base}/`) }).end();
				else void handler(req, res);
			});
		}
	};
}
