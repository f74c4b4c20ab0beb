import type { Server, ServerResponse } from 'node:http';
import { Server as Listener, type Socket } from 'node:net';
import { responseOn, runCleanUp, waitAtMost, type UpgradeListener } from '@kitlib/adapter-kit/node';
import type { ListenSettings } from './settings.js';

/** How often, in milliseconds, a stopping server looks for connections whose request has ended. */
const SWEEP_INTERVAL = 50;

/** How many milliseconds an idle connection stays open during a shutdown, because a request may be on its way. */
const GRACE = 500;

/** Tells each client, in its next answer, not to use that connection again. */
function endKeepAlive(server: Server, sockets: Set<Socket>): void {
	function closeAfter(res: ServerResponse | undefined): void {
		if (res && !res.headersSent) res.setHeader('connection', 'close');
	}
	server.prependListener('request', (_, res) => closeAfter(res));
	for (const socket of sockets) closeAfter(responseOn(socket));
}

function stopWhenIdle(server: Server, timeout: number, stop: (reason: string) => void): void {
	let busy = 0;
	const timer = setTimeout(() => busy === 0 && stop('IDLE'), timeout).unref();
	function count(_: unknown, work: NodeJS.EventEmitter): void {
		busy += 1;
		work.once('close', () => {
			busy -= 1;
			timer.refresh();
		});
	}
	server.on('request', (req, res) => {
		// Node 20 never closes a pipelined response whose client left before its turn.
		if (res.socket) count(req, res);
		else res.once('socket', () => count(req, res));
	});
	const counted = new WeakSet<object>();
	// This replaces the app's listener. With a second listener, the app would think that it shares the server.
	for (const listener of server.listeners('upgrade') as UpgradeListener[]) {
		const counting: UpgradeListener = (req, socket, head) => {
			// A refused upgrade leaves its connection open, so the same socket can come here many times.
			if (!counted.has(socket)) count(req, socket);
			counted.add(socket);
			listener(req, socket, head);
		};
		server.off('upgrade', listener).on('upgrade', counting);
	}
}

/**
 * On SIGTERM or SIGINT: stop accepting, close idle connections, streams and sockets, let the work in
 * flight finish within the timeout, run the app's clean-up, and exit.
 */
export function stopGracefully(
	server: Server,
	sockets: Set<Socket>,
	{ shutdownTimeout, idleTimeout, activated }: ListenSettings,
	endWork: () => unknown
): void {
	let stopping = false;
	async function stop(reason: string): Promise<void> {
		if (stopping) return;
		stopping = true;
		void endWork();
		endKeepAlive(server, sockets);
		const since = Date.now();
		const sweep = setInterval(() => {
			if (Date.now() - since < GRACE) return;
			server.closeIdleConnections();
			// Browsers open connections before they need them, and Node does not count those as idle.
			for (const socket of sockets) if (socket.bytesRead === 0) socket.destroy();
		}, SWEEP_INTERVAL);
		// The HTTP server's own `close` would drop idle connections at once.
		const closed = new Promise((resolve) => Listener.prototype.close.call(server, resolve));
		// Until the last connection has closed, another request may begin.
		await waitAtMost(shutdownTimeout, closed.then(endWork));
		clearInterval(sweep);
		for (const socket of sockets) socket.destroy();
		await closed;
		await runCleanUp(reason, shutdownTimeout);
	}

	for (const signal of ['SIGTERM', 'SIGINT']) process.on(signal, () => void stop(signal));
	if (activated && idleTimeout > 0) stopWhenIdle(server, idleTimeout, stop);
}
