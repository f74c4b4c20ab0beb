import type { Server } from 'node:http';
import type { Socket } from 'node:net';

/** How often, in milliseconds, connections are checked against their time limits. */
export const CHECK_INTERVAL = 1000;

/** The set of a server's open connections, which keeps itself up to date. */
export function trackConnections(server: Server): Set<Socket> {
	const sockets = new Set<Socket>();
	server.on('connection', (socket: Socket) => {
		sockets.add(socket);
		socket.once('close', () => sockets.delete(socket));
	});
	return sockets;
}

/** Closes connections whose client reads none of its response for `timeout` milliseconds. */
export function dropStalledReaders(sockets: Set<Socket>, timeout: number): void {
	const blocked = new WeakSet<Socket>();
	setInterval(() => {
		for (const socket of sockets) {
			// Only the socket's own timeout notices progress within one large write. It is set only while
			// output is waiting, so that a slow handler does not trigger it.
			if (socket.writableLength === 0 || blocked.has(socket)) continue;
			blocked.add(socket);
			socket.setTimeout(timeout);
			const watch = setInterval(() => {
				if (socket.writableLength > 0 && !socket.destroyed) return;
				clearInterval(watch);
				blocked.delete(socket);
				if (socket.timeout === timeout) socket.setTimeout(0);
			}, CHECK_INTERVAL / 4).unref();
		}
	}, CHECK_INTERVAL).unref();
}
