import type { Duplex, Writable } from 'node:stream';

/** How many milliseconds a refused client has to read its response. */
const TIME_TO_READ = 1000;

/**
 * Closes the connection of a client that may still be sending, and gives it a second to read its
 * response. Closing at once would reset the connection, and the client could lose the response.
 */
export function closeAfterRefusal(socket: Duplex): void {
	if (socket.destroyed) return;
	socket.end();
	const timer = setTimeout(() => socket.destroy(), TIME_TO_READ);
	socket.once('close', () => clearTimeout(timer));
}

/** Waits until a stream whose buffer is full can take more, or has closed. */
export function waitForDrain(stream: Writable): Promise<void> {
	return new Promise((resolve) => {
		function done(): void {
			stream.off('drain', done).off('close', done);
			resolve();
		}
		stream.on('drain', done).on('close', done);
	});
}
