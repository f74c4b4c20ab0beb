import type { Connection, SocketMessage, Upgrader } from '@kitlib/http/websocket';

/** One of Bun's sockets, as far as it is used here. */
export interface BunSocket {
	data: unknown;
	send(message: SocketMessage): unknown;
	close(code?: number, reason?: string): void;
	getBufferedAmount(): number;
}

/** The `websocket` option of `Bun.serve`. */
export interface BunSocketHandler {
	maxPayloadLength: number;
	backpressureLimit: number;
	open(socket: BunSocket): void;
	message(socket: BunSocket, message: SocketMessage): void;
	close(socket: BunSocket, code: number, reason: string): void;
}

const CONNECTION = /* @__PURE__ */ Symbol.for('kitlib.connection');

/** The connection of a socket that {@link bunUpgrader} opened. */
export function connectionOf({ data }: { data?: unknown }): Connection | undefined {
	return (data as { [CONNECTION]?: Connection } | undefined)?.[CONNECTION];
}

/** The `websocket` option of `Bun.serve` for the sockets of {@link bunUpgrader}. */
export const bunWebSocket: BunSocketHandler = {
	// Bun has one limit for all sockets, and holds a message before a route's own limit can refuse it.
	maxPayloadLength: 16 * 1024 ** 2,
	// Past its own limit Bun drops messages in silence, so `maxBufferedSize` must come first.
	backpressureLimit: 2 ** 31 - 1,
	open: (socket) =>
		connectionOf(socket)?.opened({
			send: (message) => void socket.send(message),
			close: (code, reason) => socket.close(code, reason),
			bufferedAmount: () => socket.getBufferedAmount()
		}),
	message: (socket, message) => connectionOf(socket)?.received(message),
	close: (socket, code, reason) => connectionOf(socket)?.closed(code, reason)
};

/** Upgrades on Bun. `request` is the very one that `fetch` was given. */
export function bunUpgrader(
	server: { upgrade(request: Request, options: { headers?: Headers; data: unknown }): boolean },
	request: Request
): Upgrader {
	return (connection, headers) => {
		if (connection.protocol) headers.set('sec-websocket-protocol', connection.protocol);
		const done = server.upgrade(request, { headers, data: { [CONNECTION]: connection } });
		return done
			? new Response(null, { status: 101 })
			: new Response('Bad handshake', { status: 400 });
	};
}
