import { STATUS_CODES } from 'node:http';
import type { Duplex } from 'node:stream';
import { responseOn } from '@kitlib/adapter-kit/node';

/** How many milliseconds a refused client has to read its answer. */
const LINGER = 1000;

const STATUSES: Record<string, number> = {
	ERR_HTTP_REQUEST_TIMEOUT: 408,
	HPE_CHUNK_EXTENSIONS_OVERFLOW: 413,
	HPE_HEADER_OVERFLOW: 431
};

/**
 * Answers a request that is late, too large or malformed, as a server's `clientError` listener.
 * Node would close at once, which resets a client that is still sending, and may lose it the answer.
 */
export function refuse({ code = '' }: NodeJS.ErrnoException, socket: Duplex): void {
	const response = responseOn(socket);
	if (!socket.writable || response?.headersSent) return void socket.destroy();
	const status = STATUSES[code] ?? 400;
	socket.write(`HTTP/1.1 ${status} ${STATUS_CODES[status]}\r\nConnection: close\r\n\r\n`);
	// The app has this request, and must learn at once that it is over.
	if (response) return void socket.destroy();
	// Paused, so that a request that is completed now does not reach the app.
	socket.pause().end();
	const timer = setTimeout(() => socket.destroy(), LINGER);
	socket.once('close', () => clearTimeout(timer));
}
