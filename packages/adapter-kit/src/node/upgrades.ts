import type { IncomingMessage, Server } from 'node:http';
import type { Socket } from 'node:net';
import type { Incoming } from '@kitlib/http';
import { upgradeListener, type UpgradeListener } from '@kitlib/realtime/node';
import { clientAddressOf, originOf } from './forwarding.js';
import { headerReader, type NodeHandlerOptions } from './handler.js';

export type { UpgradeListener };

/** The options of {@link createNodeUpgrade}. */
export interface NodeUpgradeOptions extends Pick<
	NodeHandlerOptions,
	'handle' | 'settings' | 'shutdown'
> {
	/** Whether the request's route takes WebSockets. */
	hasSocket: (incoming: Incoming) => Promise<boolean>;
}

function hasOtherUpgradeListeners({ socket }: IncomingMessage): boolean {
	return (socket as Socket & { server: Server }).server.listenerCount('upgrade') > 1;
}

/** Makes the listener of a server's `upgrade` event. If the server has other such listeners, this one takes only the routes that export a `socket`. */
export function createNodeUpgrade({
	handle,
	hasSocket,
	settings = {},
	shutdown
}: NodeUpgradeOptions): UpgradeListener {
	return upgradeListener(
		async (incoming, upgrade, req) => {
			if (hasOtherUpgradeListeners(req) && !(await hasSocket(incoming))) return;
			const getClientAddress = (): string =>
				clientAddressOf(headerReader(req), settings, req.socket.remoteAddress);
			const answering = handle(incoming, { req, getClientAddress, upgrade });
			shutdown?.waitUntil(answering);
			return answering;
		},
		{ origin: (req) => originOf(headerReader(req), settings, 'encrypted' in req.socket) }
	);
}
