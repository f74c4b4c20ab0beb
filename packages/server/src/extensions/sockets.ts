import {
	byteSizeOf,
	isResponse,
	text,
	type Incoming,
	type MaybePromise,
	type RequestEvent
} from '@kitlib/http';
import type { ConnectionContext } from '@kitlib/http/long-lived';
import {
	checkSocketOrigin,
	isUpgrade,
	type Connection,
	type Socket,
	type Upgrader
} from '@kitlib/http/websocket';
import { closestName } from '@kitlib/router-core';
import type { Extension, RequestContext, RouteHooks } from '../core/extension.js';
import type { HostOptions } from '../core/options.js';
import type { CoreEndpoint, LoadedRoute } from '../core/routes/types.js';

/** The options of {@link sockets}. */
export interface SocketsOptions {
	/** The function of this name from `@kitlib/realtime`. It runs a socket's `upgrade`, and makes its connection. */
	handshake: (
		socket: Socket,
		event: RequestEvent,
		context: ConnectionContext
	) => Promise<Connection | Response>;
}

/** An endpoint, as sockets see it. */
export interface SocketEndpoint extends CoreEndpoint {
	socket?: Socket;
}

/** What a host that takes WebSockets passes with a request. */
export interface SocketHost extends HostOptions {
	/** Takes the connection over, if the request asks for a WebSocket and the app agrees. */
	upgrade?: Upgrader;
}

const MEMBERS = [
	'upgrade',
	'open',
	'message',
	'close',
	'protocols',
	'maxMessageSize',
	'maxBufferedSize'
];

/** These headers describe the response that hooks see. The real handshake must not have them. */
const PLACEHOLDER_HEADERS = [
	'upgrade',
	'connection',
	'content-length',
	'content-type',
	'transfer-encoding'
];

/** A misspelt `upgrade` would let everyone in, so a socket may have no unknown member. */
function checkSocket(socket: unknown, file: string): void {
	if (typeof socket !== 'object' || socket === null)
		throw new Error(`${file} must export "socket" as an object, such as { open, message }.`);
	for (const [name, value] of Object.entries(socket)) {
		if (!MEMBERS.includes(name))
			throw new Error(
				`The socket of ${file} has "${name}", which means nothing. Did you mean "${closestName(name, MEMBERS)}"?`
			);
		if (name.startsWith('max') && value !== undefined)
			byteSizeOf(value, `socket.${name} of ${file}`);
	}
}

function upgradeRequired(): Response {
	const headers = { upgrade: 'websocket', 'content-type': 'text/plain' };
	return text('This is a WebSocket', { status: 426, headers });
}

/** The socket of a route's endpoint, if it has one. */
export function socketOf(route: LoadedRoute | undefined): Socket | undefined {
	const endpoint: SocketEndpoint | undefined = route?.endpoint;
	return endpoint?.socket;
}

/** The extension that lets an endpoint export a `socket`. */
export function sockets({ handshake }: SocketsOptions): Extension {
	/** For each request whose socket the app has accepted: opens that socket, with these headers. */
	const accepted = new WeakMap<Incoming, (headers: Headers) => MaybePromise<Response>>();

	/** Runs a socket's `upgrade`. Node has no `Response` of status 101, so hooks see a 200 with an `upgrade` header. */
	async function offer(
		context: RequestContext,
		socket: Socket,
		upgrade: Upgrader
	): Promise<Response> {
		const found = await handshake(socket, context.event, context.connectionContext());
		if (isResponse(found)) return found;
		accepted.set(context.incoming, (headers) => upgrade(found, headers));
		return new Response(null, { headers: { upgrade: 'websocket' } });
	}

	/** Opens the socket that was accepted, unless a hook has answered with another response. */
	function finish({ incoming }: RequestContext, response: Response): MaybePromise<Response | void> {
		const open = accepted.get(incoming);
		if (!open || response.status !== 200 || response.headers.get('upgrade') !== 'websocket') return;
		accepted.delete(incoming);
		const headers = new Headers(response.headers);
		for (const name of PLACEHOLDER_HEADERS) headers.delete(name);
		return open(headers);
	}

	function hooksFor(route: LoadedRoute): RouteHooks | undefined {
		const socket = socketOf(route);
		if (!socket) return;
		const { GET, HEAD, fallback } = route.endpoint ?? {};
		const get = GET ?? fallback;

		function answerUpgrade(context: RequestContext, to: Socket): MaybePromise<Response> {
			const { upgrade }: SocketHost = context.host;
			if (upgrade && !context.event.isSubRequest) return offer(context, to, upgrade);
			// This host has no WebSockets, or the request is from `event.fetch`.
			return get ? get(context.event) : upgradeRequired();
		}

		return {
			finish,
			claim(incoming) {
				if (isUpgrade(incoming)) {
					return {
						checkOrigin: checkSocketOrigin,
						answer: (context) => answerUpgrade(context, socket)
					};
				}
				const { method } = incoming;
				const hasNoHandler = !get && (method === 'GET' || (method === 'HEAD' && !HEAD));
				if (hasNoHandler && !route.page) return { answer: upgradeRequired };
			}
		};
	}

	return {
		name: 'sockets',
		exports: { socket: { in: ['endpoint'], check: checkSocket } },
		route: hooksFor
	};
}
