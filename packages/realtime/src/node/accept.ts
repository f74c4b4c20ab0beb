import type { IncomingMessage } from 'node:http';
import type { Duplex } from 'node:stream';
import type { Connection } from '@kitlib/http/websocket';
import { WebSocketServer, type WebSocket } from 'ws';

/** A client that has not answered one ping by the time of the next is gone. Pings also keep proxies from closing. */
const PING_INTERVAL = 30_000;
/** How long a client has to answer a close, in milliseconds. */
const CLOSE_TIMEOUT = 5000;

function drive(socket: WebSocket, connection: Connection): void {
	let alive = true;
	const pings = setInterval(() => {
		if (!alive && !socket.isPaused) return socket.terminate();
		alive = false;
		socket.ping();
	}, PING_INTERVAL).unref();

	socket.on('pong', () => {
		alive = true;
	});
	socket.on('message', (data: Buffer, binary) => {
		alive = true;
		// The bytes are copied, so that the `buffer` that the app sees holds this message and nothing else.
		connection.received(binary ? new Uint8Array(data) : data.toString());
	});
	// By now, `ws` has already sent the right close frame.
	socket.on('error', ({ code, message }: NodeJS.ErrnoException) =>
		connection.closed(code === 'WS_ERR_UNSUPPORTED_MESSAGE_LENGTH' ? 1009 : 1002, message)
	);
	socket.on('close', (code, reason) => {
		clearInterval(pings);
		connection.closed(code, reason.toString());
	});
	connection.opened({
		send: (message) => socket.send(message),
		close: (code, reason) => socket.close(code, reason),
		bufferedAmount: () => socket.bufferedAmount,
		setPaused: (paused) => (paused ? socket.pause() : socket.resume())
	});
}

/** Completes a handshake, or refuses one that is malformed. */
export function accept(
	req: IncomingMessage,
	raw: Duplex,
	head: Buffer,
	connection: Connection,
	headers: Headers
): void {
	const options = {
		noServer: true,
		clientTracking: false,
		closeTimeout: CLOSE_TIMEOUT,
		// `ws` reads this as a 32-bit number, in which 0 means no limit.
		maxPayload: Math.min(Math.max(connection.maxMessageSize, 1), 2 ** 31 - 1),
		handleProtocols: () => connection.protocol || false
	};
	const server = new WebSocketServer(options);
	server.on('headers', (lines) =>
		headers.forEach((value, name) => lines.push(`${name}: ${value}`))
	);
	server.handleUpgrade(req, raw, head, (socket) => drive(socket, connection));
}
