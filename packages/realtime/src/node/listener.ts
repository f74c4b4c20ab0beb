import { ServerResponse, type IncomingMessage } from 'node:http';
import type { Socket } from 'node:net';
import type { Duplex } from 'node:stream';
import {
	isStatusError,
	publicMessageOf,
	statusOf,
	text,
	type Incoming,
	type MaybePromise
} from '@kitlib/http';
import { fromNode, sendResponse } from '@kitlib/http/node';
import type { Upgrader } from '@kitlib/http/websocket';
import { awaitEarlierResponses, earlierResponse, handBack, serverOf } from './hand-back.js';

/** Answers a request for a WebSocket: with what `upgrade` gives, with a refusal, or with nothing if it is not its own. */
export type UpgradeHandler = (
	incoming: Incoming,
	upgrade: Upgrader,
	req: IncomingMessage
) => MaybePromise<Response | undefined>;

/** The options of {@link upgradeListener}. */
export interface UpgradeListenerOptions {
	/** The origin that the client sees. By default it is made of the `Host` header. */
	origin?: (req: IncomingMessage) => string;
}

/** A listener of a Node server's `upgrade` event. */
export type UpgradeListener = (req: IncomingMessage, socket: Duplex, head: Buffer) => void;

/** How long, in milliseconds, the server's other listeners have to take a socket that is not ours. */
const WAIT_FOR_OTHERS = 3000;

function hostOrigin({ socket, headers }: IncomingMessage): string {
	return `${'encrypted' in socket ? 'https' : 'http'}://${headers.host}`;
}

function destroyOnError(this: Socket): void {
	this.destroy();
}

function passOn(req: IncomingMessage, socket: Socket, head: Buffer, written: number): void {
	function handBackIfUntaken(): void {
		if (socket.destroyed || socket.bytesWritten !== written) return;
		socket.off('error', destroyOnError);
		handBack(req, socket, head);
	}
	const forOthers =
		serverOf(socket).listenerCount('upgrade') > 1 && !/^h2c?\b/i.test(`${req.headers.upgrade}`);
	if (forOthers) setTimeout(handBackIfUntaken, WAIT_FOR_OTHERS).unref();
	else handBackIfUntaken();
}

function refuse(req: IncomingMessage, socket: Socket, response: Response): void {
	const res = new ServerResponse(req);
	res.shouldKeepAlive = false;
	res.assignSocket(socket);
	socket.on('drain', () => res.emit('drain')).resume();
	res.once('finish', () => socket.destroySoon());
	void sendResponse(res, response);
}

/** Makes a listener for `server.on('upgrade', …)`. What it does not take goes to other listeners, or is an ordinary request. */
export function upgradeListener(
	handler: UpgradeHandler,
	{ origin = hostOrigin }: UpgradeListenerOptions = {}
): UpgradeListener {
	async function listen(req: IncomingMessage, socket: Socket, head: Buffer): Promise<void> {
		// Node has removed its own error listener. Without one, a reset connection would end the process.
		socket.on('error', destroyOnError);
		if (earlierResponse(socket)) await awaitEarlierResponses(socket);
		if (socket.destroyed) return;
		const written = socket.bytesWritten;
		if (req.method !== 'GET' || req.headers.upgrade?.toLowerCase() !== 'websocket')
			return passOn(req, socket, head, written);

		let taken = false;
		const upgrade: Upgrader = async (connection, headers) => {
			const { accept } = await import('./accept.js');
			taken = true;
			accept(req, socket, head, connection, headers);
			return new Response(null, { status: 204 });
		};
		try {
			const response = await handler(fromNode(req, { origin: origin(req) }), upgrade, req);
			if (taken) return;
			if (response) refuse(req, socket, response);
			else passOn(req, socket, head, written);
		} catch (error) {
			console.error(isStatusError(error) ? `[${error.status}] ${error.message}` : error);
			if (!taken) refuse(req, socket, text(publicMessageOf(error), { status: statusOf(error) }));
		}
	}
	return (req, socket, head) => void listen(req, socket as Socket, head);
}
