import {
	failToStart,
	removeStaleSocket,
	runCleanUp,
	surviveRejections,
	startApp,
	waitAtMost,
	type BuiltApp
} from '@kitlib/adapter-kit/node';
import { createShutdown, type Shutdown } from '@kitlib/realtime';
import type { Bun, BunServer, WebSocketHandler } from './bun.js';
import { createFetch } from './fetch.js';
import { readSettings, type RuntimeOptions } from './settings.js';
import { socketHandler } from './sockets.js';

declare const Bun: Bun;

/** Bun's own limit stays above the app's, so that the app answers with the 413 and `handleError` sees it. */
const BUNS_BODY_LIMIT = 128 * 1024 * 1024;

function stopGracefully(server: BunServer, { shutdown }: Shutdown, timeout: number): void {
	let stopping = false;
	async function stop(signal: string): Promise<void> {
		if (stopping) return;
		stopping = true;
		const closed = server.stop();
		void shutdown();
		// Until the last connection has closed, another request may begin.
		await waitAtMost(timeout, closed.then(shutdown));
		void server.stop(true);
		await runCleanUp(signal, timeout);
	}
	for (const signal of ['SIGTERM', 'SIGINT']) process.on(signal, () => void stop(signal));
}

async function start(
	built: BuiltApp,
	directory: string,
	options: RuntimeOptions
): Promise<BunServer> {
	const settings = readSettings(process.env, options);
	const { hostname, port, unix, idleTimeout, bodyLimit = 0 } = settings;
	if (unix) await removeStaleSocket(unix);
	const { server: app, files } = await startApp(built, directory, {
		serveClient: options.serveAssets
	});
	const { websocket, handleWebsocket } = (await built.loadHooks()) as Record<
		string,
		WebSocketHandler | undefined
	>;
	const handler = websocket ?? handleWebsocket;
	const shutdown = createShutdown();
	const largestBody = Math.max(bodyLimit, built.largestBody);

	const server = Bun.serve({
		...(unix ? { unix } : { hostname, port }),
		idleTimeout,
		development: options.development,
		maxRequestBodySize: Math.min(
			Math.max(largestBody * 2, BUNS_BODY_LIMIT),
			Number.MAX_SAFE_INTEGER
		),
		fetch: createFetch({ app, files, settings, handleWebsocket, shutdown }),
		...((handler || built.sockets) && { websocket: socketHandler(handler, shutdown) })
	});
	stopGracefully(server, shutdown, settings.shutdownTimeout);
	console.log(`Listening on ${unix ?? server.url.origin}`);
	return server;
}

/** Starts the app that was built into `directory`, or ends the process with the reason why it cannot. */
export function serve(
	built: BuiltApp,
	directory: string,
	options: RuntimeOptions
): Promise<BunServer> {
	surviveRejections();
	return start(built, directory, options).catch(failToStart);
}
