import { basename, join } from 'node:path';
import { isWithin } from '@kitlib/adapter-kit/files';
import type { ViteDevServer } from 'vite';
import { VIRTUAL } from '../codegen/ids.js';
import { configFileNames } from '../config/load.js';
import type { Session } from '../session.js';
import { syncOrReport } from '../sync/sync.js';

/** Changes that come within this many milliseconds, as those of a git checkout do, are handled together. */
const SETTLE_TIME = 50;

/** Watches for routes, hooks and matchers that are added or removed, and for changes to the templates and config. */
export function watchProject(session: Session, server: ViteDevServer): void {
	const { files, experimental } = session.config.kit;
	const client = server.environments.client;
	const shape = (): string => {
		try {
			return JSON.stringify({ ...session.project, assets: undefined });
		} catch (error) {
			return (error as Error).message;
		}
	};
	let shown = shape();
	let timer: NodeJS.Timeout | undefined;

	function settle(): void {
		const before = shown;
		shown = shape();
		if (shown !== before) client.hot.send({ type: 'full-reload' });
		syncOrReport(session, server.config.logger);
	}

	server.watcher.add([files.src, files.routes, files.params, files.assets]);
	server.watcher.on('all', (event, file) => {
		const isConfig =
			isWithin(file, session.root) && configFileNames(session.binding).includes(basename(file));
		const declares =
			experimental.explicitEnvironmentVariables &&
			file.replace(/\.\w+$/, '') === join(files.src, 'env');
		if (isConfig || declares) return void server.restart();
		if (file === files.appTemplate || file === files.errorTemplate)
			return client.hot.send({ type: 'full-reload' });

		const inFolder = [files.routes, files.params, files.assets].some((folder) =>
			isWithin(file, folder)
		);
		const isEntry = [
			...Object.values(files.hooks),
			files.serviceWorker,
			join(files.src, 'instrumentation.server')
		].some((stem) => file.startsWith(stem));
		// The generated types depend on what is in a route's modules, but not on what is in its components.
		const isRouteModule =
			basename(file).startsWith('+') &&
			!session.config.extensions.some((extension) => file.endsWith(extension));
		if (event === 'change' ? !isRouteModule : !inFolder && !isEntry) return;
		if (event !== 'change') {
			// This is done at once, so that the next request gets a server and a client that agree on the routes.
			session.forgetProject();
			for (const [id, module] of client.moduleGraph.idToModuleMap) {
				if (id.startsWith(`${VIRTUAL}client`)) client.moduleGraph.invalidateModule(module);
			}
		}
		clearTimeout(timer);
		timer = setTimeout(settle, SETTLE_TIME).unref();
	});
}
