import type { IncomingMessage, ServerResponse } from 'node:http';

/** For how many milliseconds a client may go on sending a body that nobody reads, after its response. */
const DISCARD_FOR = 5000;

/** Node reads and discards an unread body, however long, so that the connection can be used again. This puts a time limit on that. */
export function limitDiscarding(req: IncomingMessage, res: ServerResponse): void {
	if (!req.headers['transfer-encoding'] && !req.headers['content-length']) return;
	res.on('finish', () => {
		if (req.complete || req.httpVersionMajor > 1) return;
		const timer = setTimeout(() => {
			if (req.complete || req.socket.destroyed) return;
			if (req.listenerCount('data') + req.listenerCount('readable') > 0) timer.refresh();
			else req.socket.destroy();
		}, DISCARD_FOR).unref();
	});
}
