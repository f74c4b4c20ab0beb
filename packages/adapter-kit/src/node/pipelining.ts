import type { IncomingMessage, ServerResponse } from 'node:http';
import type { Duplex } from 'node:stream';

/** How many requests may wait on one connection. Load testers send 16 at a time, and browsers one. */
const MAX_WAITING = 128;
const REFUSAL = `More than ${MAX_WAITING} requests are waiting on this connection.`;

/** The response that is being written to a connection. Node has no public API for this. */
export function responseOn(socket: Duplex | undefined): ServerResponse | undefined {
	return (socket as { _httpMessage?: ServerResponse | null })?._httpMessage ?? undefined;
}

/** Whether a request was sent before the last one on its connection had been answered. */
export function isPipelined(req: IncomingMessage, res: ServerResponse): boolean {
	return res.socket === null && responseOn(req.socket) !== undefined;
}

/** Ends the wait of one request. `true` lets it go on to the app. */
type Release = (goesOn: boolean) => void;

/**
 * Makes a function that holds a pipelined request until those before it are answered. It resolves to
 * `false` if the request was refused, or its client has left. Without it, Node would start them all at
 * once, and keep every response in memory for a client that reads none.
 */
export function createPipelineLimit(): (
	req: IncomingMessage,
	res: ServerResponse
) => Promise<boolean> {
	const waitingBySocket = new WeakMap<Duplex, Set<Release>>();

	function watch(socket: Duplex): Set<Release> {
		const waiting = new Set<Release>();
		waitingBySocket.set(socket, waiting);
		socket.once('close', () => waiting.forEach((release) => release(false)));
		return waiting;
	}

	return ({ socket }, res) =>
		new Promise((release) => {
			if (socket.destroyed) return release(false);
			const waiting = waitingBySocket.get(socket) ?? watch(socket);
			if (waiting.size >= MAX_WAITING) {
				// These responses pile up unsent, which also makes Node stop reading from the connection.
				res.writeHead(429, { 'content-type': 'text/plain' }).end(REFUSAL);
				return release(false);
			}
			waiting.add(release);
			// Node gives a response the socket once the response before it has been sent.
			res.once('socket', () => {
				waiting.delete(release);
				// Node 20 does so even if the connection has just broken.
				release(!socket.destroyed);
			});
		});
}
