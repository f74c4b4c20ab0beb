import { existsSync } from 'node:fs';
import { createNodeHandler, FileIndex, fileReaders } from '@kitlib/adapter-kit/node';
import type { Plugin } from 'vite';
import { importServer } from '../build/import-server.js';
import { emulation } from '../dev/app.js';
import type { Session } from '../session.js';
import { localSettings } from './dev.js';

/** Serves the last build from `vite preview`. */
export function previewPlugin(session: Session): Plugin {
	return {
		name: 'kitlib:preview',
		async configurePreviewServer({ middlewares, config }) {
			const { adapter, appDir, paths } = session.config.kit;
			if (!existsSync(session.output('server', 'manifest.js'))) {
				throw new Error('There is no build to preview. Run `vite build` first.');
			}
			const { Server, manifest } = await importServer(session.output('server'), 'manifest.js');
			const client = session.output('client');
			const files = new FileIndex({
				client,
				prerenderedDirectories: ['pages', 'dependencies'].map((name) =>
					session.output('prerendered', name)
				),
				prerendered: manifest._.prerendered_routes,
				base: paths.base,
				appDir
			});
			const server = new Server(manifest, { localAssets: true });
			await server.init({ env: session.env.all, ...fileReaders(client, files) });
			const emulate = emulation(await adapter?.emulate?.());
			const handler = createNodeHandler({
				files,
				settings: localSettings(session),
				handle: (incoming, { getClientAddress }) =>
					server.handle(incoming, { getClientAddress, emulate })
			});

			// Before Vite's own, which would buffer streams and serve files with other headers.
			const proxied = Object.keys(config.preview.proxy ?? {});
			middlewares.use((req, res, next) => {
				const url = req.url!;
				if (
					proxied.some((key) =>
						key.startsWith('^') ? new RegExp(key).test(url) : url.startsWith(key)
					)
				)
					next();
				else if (paths.base && url === '/')
					res.writeHead(307, { location: encodeURI(`${paths.base}/`) }).end();
				else void handler(req, res);
			});
		}
	};
}
