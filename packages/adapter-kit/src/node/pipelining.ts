import type { IncomingMessage, ServerResponse } from 'node:http';
import type { Duplex } from 'node:stream';

/** How many requests may wait on one connection. Load testers send 16 at a time, and browsers one. */
const MAX_WAITING = 128;
const REFUSAL = `More than ${MAX_WAITING} requests are waiting on this connection.`;

/** The response that a connection is busy with. Node has no public way to it. */
export function responseOn(socket: Duplex | undefined): ServerResponse | undefined {
	return (socket as { _httpMessage?: ServerResponse | null })?._httpMessage ?? undefined;
}

/** Whether a request was sent before the last one on its connection had been answered. */
export function isPipelined(req: IncomingMessage, res: ServerResponse): boolean {
	return res.socket === null && responseOn(req.socket) !== undefined;
}

/**
 * Makes a function that holds a pipelined request until those before it are answered. It gives
 * `false` if the request was refused, or its client has left. Node would start them all at once,
 * and keep every answer in memory for a client that reads none.
 */
export function createPipelines(): (req: IncomingMessage, res: ServerResponse) => Promise<boolean> {
	const lines = new WeakMap<Duplex, Set<(go: boolean) => void>>();

	function newLine(socket: Duplex): Set<(go: boolean) => void> {
		const line = new Set<(go: boolean) => void>();
		lines.set(socket, line);
		socket.once('close', () => line.forEach((settle) => settle(false)));
		return line;
	}

	return ({ socket }, res) =>
		new Promise((settle) => {
			if (socket.destroyed) return settle(false);
			const line = lines.get(socket) ?? newLine(socket);
			if (line.size >= MAX_WAITING) {
				// Answers that pile up are also what makes Node stop reading the connection.
				res.writeHead(429, { 'content-type': 'text/plain' }).end(REFUSAL);
				return settle(false);
			}
			line.add(settle);
			res.once('socket', () => {
				line.delete(settle);
				// Node 20 also passes on a connection that has just broken.
				settle(!socket.destroyed);
			});
		});
}
