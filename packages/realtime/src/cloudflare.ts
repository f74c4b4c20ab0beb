import type { Upgrader } from '@kitlib/http/websocket';

declare const WebSocketPair: new () => Record<0 | 1, WebSocket & { accept(): void }>;

/** Codes that report how a socket ended, and that may not be sent. */
const UNSENDABLE = [1005, 1006, 1015];

/** Upgrades in a Cloudflare Worker. */
export const workerUpgrader: Upgrader = (connection, headers) => {
	const { 0: client, 1: server } = new WebSocketPair();
	const isOpen = (): boolean => server.readyState === WebSocket.OPEN;
	server.binaryType = 'arraybuffer';
	server.accept();
	server.addEventListener('message', ({ data }) =>
		connection.received(typeof data === 'string' ? data : new Uint8Array(data))
	);
	server.addEventListener('error', () => connection.closed(1006, ''));
	server.addEventListener('close', ({ code, reason }) => {
		// Under older compatibility dates, the client waits for this answer.
		if (server.readyState !== WebSocket.CLOSED)
			server.close(UNSENDABLE.includes(code) ? 1000 : code, reason);
		connection.closed(code, reason);
	});
	connection.opened({
		send: (message) => void (isOpen() && server.send(message as string)),
		close: (code, reason) => void (isOpen() && server.close(code, reason)),
		bufferedAmount: () => 0
	});
	if (connection.protocol) headers.set('sec-websocket-protocol', connection.protocol);
	return new Response(null, { status: 101, headers, webSocket: client } as ResponseInit);
};
