import { isHttpError, isResponse, text, toIncoming } from '@kitlib/http';
import type { ConnectionContext } from '@kitlib/http/long-lived';
import {
	checkSocketOrigin,
	isUpgrade,
	type Connection,
	type Socket,
	type SocketOriginOptions,
	type Upgrader
} from '@kitlib/http/websocket';
import { SocketConnection } from './connection.js';

/** The options of {@link upgradeSocket}. */
export interface UpgradeOptions
	extends SocketOriginOptions, Pick<ConnectionContext, 'onError' | 'onShutdown'> {
	/** The runtime's part of the handshake. */
	upgrade: Upgrader;
}

function refusal(status: number, message: string, headers?: Record<string, string>): Response {
	return text(message, { status, headers: { 'content-type': 'text/plain', ...headers } });
}

/** Runs a socket's `upgrade`, and gives the refusal that it returned or the connection to open. */
export async function handshake<Event, Data>(
	socket: Socket<Event, Data>,
	event: Event,
	context: ConnectionContext
): Promise<Connection | Response> {
	const data = (await socket.upgrade?.(event)) as Data | Response;
	if (isResponse(data)) return data;
	const offered = context.incoming.header('sec-websocket-protocol')?.split(',') ?? [];
	const protocol =
		socket.protocols?.find((one) => offered.some((name) => name.trim() === one)) ?? '';
	return new SocketConnection(socket, { event, data, protocol }, context);
}

/** Answers a request with a socket, outside the framework. The socket's event is `{ request, url }`. */
export async function upgradeSocket<Data>(
	request: Request,
	socket: Socket<{ request: Request; url: URL }, Data>,
	options: UpgradeOptions
): Promise<Response> {
	const incoming = toIncoming(request);
	if (!isUpgrade(incoming)) return refusal(426, 'This is a WebSocket', { upgrade: 'websocket' });
	const { upgrade, onError, onShutdown } = options;
	try {
		const event = { request, url: new URL(request.url) };
		const found =
			checkSocketOrigin(incoming, options) ??
			(await handshake(socket, event, { incoming, onError, onShutdown }));
		return isResponse(found) ? found : await upgrade(found, new Headers());
	} catch (error) {
		if (isHttpError(error)) return refusal(error.status, error.body.message);
		throw error;
	}
}
