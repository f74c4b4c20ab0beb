import { STATUS_CODES } from 'node:http';
import type { Duplex } from 'node:stream';
import { responseOn } from '@kitlib/adapter-kit/node';
import { closeAfterRefusal } from '@kitlib/http/node';

const STATUSES: Record<string, number> = {
	ERR_HTTP_REQUEST_TIMEOUT: 408,
	HPE_CHUNK_EXTENSIONS_OVERFLOW: 413,
	HPE_HEADER_OVERFLOW: 431
};

/**
 * Answers a request that is late, too large or malformed, as a server's `clientError` listener.
 * Node's own listener closes at once, so a client that is still sending may never see the response.
 */
export function refuse({ code = '' }: NodeJS.ErrnoException, socket: Duplex): void {
	const response = responseOn(socket);
	if (!socket.writable || response?.headersSent) return void socket.destroy();
	const status = STATUSES[code] ?? 400;
	socket.write(`HTTP/1.1 ${status} ${STATUS_CODES[status]}\r\nConnection: close\r\n\r\n`);
	// The app has this request, and must learn at once that it is over.
	if (response) return void socket.destroy();
	// The socket is paused, so that a request whose rest arrives now does not reach the app.
	closeAfterRefusal(socket.pause());
}
