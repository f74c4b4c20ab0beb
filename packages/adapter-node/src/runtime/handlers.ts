import {
	createNodeHandler,
	createNodeUpgrade,
	createShutdown,
	readRequestSettings,
	startApp,
	Variables,
	type BuiltApp,
	type NodeHandler,
	type NodeUpgradeOptions,
	type UpgradeListener
} from '@kitlib/adapter-kit/node';

/** What `build/handler.js` exports. */
export interface Handlers {
	/** A request listener for `node:http`, and middleware for Express, Connect and Polka. */
	handler: NodeHandler;
	/** For `server.on('upgrade', upgrade)`. */
	upgrade: UpgradeListener;
	/**
	 * Ends the event streams and sockets, which would keep `server.close()` waiting. It resolves once
	 * the app's requests and handlers have ended, so that what they use can be closed.
	 */
	shutdown: () => Promise<void>;
}

/** The apps that have started. A program that imports both `index.js` and `handler.js` must start its app only once. */
const started = new WeakMap<BuiltApp, Promise<Handlers>>();

/** Starts the app that was built into `directory`, and makes its handlers. */
export function createHandlers(
	app: BuiltApp,
	directory: string,
	prefix: string
): Promise<Handlers> {
	const handlers = started.get(app) ?? start(app, directory, prefix);
	started.set(app, handlers);
	return handlers;
}

async function start(app: BuiltApp, directory: string, prefix: string): Promise<Handlers> {
	const variables = new Variables(process.env, prefix);
	const bodyTimeout = variables.duration('BODY_TIMEOUT');
	const settings = {
		...readRequestSettings(variables),
		bodyTimeout: bodyTimeout === 0 ? Infinity : bodyTimeout
	};
	const { server, files } = await startApp(app, directory);
	const shutdown = createShutdown();
	const { onShutdown } = shutdown;
	const options: NodeUpgradeOptions = {
		settings,
		shutdown,
		hasSocket: (incoming) => server.hasSocket(incoming),
		handle: (incoming, { req, getClientAddress, upgrade }) =>
			server.handle(incoming, {
				getClientAddress,
				upgrade,
				onShutdown,
				platform: { req } as App.Platform
			})
	};
	return {
		handler: createNodeHandler({ ...options, files }),
		upgrade: createNodeUpgrade(options),
		shutdown: shutdown.shutdown
	};
}
