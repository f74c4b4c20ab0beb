// Node gives every request with an `Upgrade` header to the listeners, even a POST that only offers
// HTTP/2, and stops reading its connection as HTTP. This file gives such a connection back.
import http, { type IncomingMessage, type Server, type ServerResponse } from 'node:http';
import type { Socket } from 'node:net';

/** The part of `node:http` that begins to read a connection. It has no published type. */
interface HttpInternals {
	_connectionListener?: (this: Server, socket: Socket) => void;
}

/** The server that accepted a connection. */
export function serverOf(socket: Socket): Server {
	return (socket as Socket & { server: Server }).server;
}

/** The response that a connection is still sending, if there is one. */
export function earlierResponse(socket: Socket): ServerResponse | undefined {
	return (socket as { _httpMessage?: ServerResponse | null })._httpMessage ?? undefined;
}

/** Waits until the requests that a client sent ahead of its upgrade are answered, or it has left. */
export async function awaitEarlierResponses(socket: Socket): Promise<void> {
	// After an upgrade, Node no longer passes `drain` on to those responses.
	const passDrain = (): void => void earlierResponse(socket)?.emit('drain');
	socket.on('drain', passDrain);
	let response = earlierResponse(socket);
	while (response && !socket.destroyed) {
		const current = response;
		await new Promise((resolve) => current.once('close', resolve));
		response = earlierResponse(socket);
	}
	socket.off('drain', passDrain);
	// The last response has started the timer for an idle connection.
	socket.setTimeout(0);
}

function headWithoutUpgrade({ method, url, httpVersion, rawHeaders }: IncomingMessage): Buffer {
	let lines = `${method} ${url} HTTP/${httpVersion}\r\n`;
	for (let i = 0; i < rawHeaders.length; i += 2) {
		const [name = '', value] = rawHeaders.slice(i, i + 2);
		if (name.toLowerCase() !== 'upgrade') lines += `${name}: ${value}\r\n`;
	}
	return Buffer.from(`${lines}\r\n`, 'latin1');
}

/** Makes the server read a request again without its `Upgrade` header, so that it is answered like any other. */
export function handBack(req: IncomingMessage, socket: Socket, head: Buffer): void {
	const server = serverOf(socket);
	socket.unshift(Buffer.concat([headWithoutUpgrade(req), head]));
	// The server's other listeners have seen this connection, and would attach to it once more for each request.
	const readAsHttp = (http as HttpInternals)._connectionListener;
	if (readAsHttp) readAsHttp.call(server, socket);
	else server.emit('encrypted' in socket ? 'secureConnection' : 'connection', socket);
}
