import { once } from 'node:events';
import { createServer, type Server } from 'node:http';
import type { AddressInfo, ListenOptions } from 'node:net';
import {
	failToStart,
	removeStaleSocket,
	SettingError,
	surviveRejections,
	type BuiltApp
} from '@kitlib/adapter-kit/node';
import { DEFAULT_BODY_LIMIT } from '@kitlib/http';
import { CHECK_INTERVAL, dropStalledReaders, trackConnections } from './connections.js';
import type { Handlers } from './handlers.js';
import { refuse } from './refusals.js';
import { readSettings, type ListenSettings } from './settings.js';
import { stopGracefully } from './shutdown.js';
import { isPrimary, superviseWorkers } from './workers.js';

/** What `build/index.js` exports. */
export interface Serving {
	host: string;
	port: number;
	path: string | undefined;
	/** Holds Node's own server. It is absent in the process that only supervises workers. */
	server?: { server: Server };
}

/** The descriptor of the first socket that systemd passes. */
const SYSTEMD_SOCKET = 3;

/** The time limit of a whole request: as long as the largest body takes at 32 kB a second, from five minutes to a day. */
function requestTimeout(largestBody: number): number {
	return Math.ceil(Math.min(Math.max(300_000, largestBody / 32), 86_400_000));
}

function addressOf({
	host,
	port,
	path,
	activated
}: ListenSettings): ListenOptions | { fd: number } {
	if (activated) return { fd: SYSTEMD_SOCKET };
	return path ? { path } : { host, port };
}

async function listen(
	app: BuiltApp,
	{ handler, upgrade, shutdown }: Handlers,
	settings: ReturnType<typeof readSettings>
): Promise<Server> {
	const { keepAliveTimeout, headersTimeout, bodyLimit = DEFAULT_BODY_LIMIT } = settings;
	const server = createServer({ connectionsCheckingInterval: CHECK_INTERVAL }, handler);
	server.on('clientError', refuse);
	if (app.sockets) server.on('upgrade', upgrade);
	if (keepAliveTimeout !== undefined) server.keepAliveTimeout = keepAliveTimeout;
	if (headersTimeout !== undefined) server.headersTimeout = headersTimeout;
	server.requestTimeout = Math.max(
		requestTimeout(Math.max(app.largestBody, bodyLimit)),
		server.headersTimeout
	);
	const sockets = trackConnections(server);
	if (settings.sendTimeout > 0) dropStalledReaders(sockets, settings.sendTimeout);
	stopGracefully(server, sockets, settings, shutdown);
	// A worker's channel to the supervisor would keep it alive after it has stopped.
	server.once('close', () => process.channel?.unref());
	server.listen(addressOf(settings));
	await once(server, 'listening');
	surviveRejections();
	return server;
}

async function start(
	app: BuiltApp,
	load: () => Promise<Handlers>,
	prefix: string
): Promise<Serving> {
	const settings = readSettings(process.env, prefix);
	const { host, path, activated, workers } = settings;
	if (activated && workers > 1)
		throw new SettingError('WORKERS must be 1 when systemd passes the socket.');
	if (path && isPrimary()) await removeStaleSocket(path);

	const server = workers > 1 && isPrimary() ? undefined : await listen(app, await load(), settings);
	const port = server
		? ((server.address() as AddressInfo).port ?? settings.port)
		: await superviseWorkers(workers);
	if (isPrimary() || workers === 1) {
		const address = `http://${host.includes(':') ? `[${host}]` : host}:${port}`;
		console.log(
			`Listening on ${activated ? `file descriptor ${SYSTEMD_SOCKET}` : (path ?? address)}`
		);
	}
	return { host, port, path, server: server && { server } };
}

/** Starts the server as the variables ask, or ends the process with the reason why it cannot. */
export function serve(
	app: BuiltApp,
	load: () => Promise<Handlers>,
	prefix: string
): Promise<Serving> {
	return start(app, load, prefix).catch(failToStart);
}
