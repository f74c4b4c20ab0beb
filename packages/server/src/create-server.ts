import { assembleServer } from './create-bare-server.js';
import { extensionsOf } from './deprecated.js';
import { sockets, type SocketsOptions } from './extensions/sockets.js';
import type { Server, ServerApp } from './types.js';

/** Loads `@kitlib/realtime` when a client first opens a socket. An app with no socket need not install it. */
const lazyHandshake: SocketsOptions['handshake'] = async (socket, event, context) => {
	let handshake: SocketsOptions['handshake'];
	try {
		// Bundlers leave an import in a `try` block alone if the package is not installed.
		handshake = (await import('@kitlib/realtime')).handshake;
	} catch (cause) {
		throw new Error(`The socket of ${event.route.id} needs @kitlib/realtime. Install it.`, {
			cause
		});
	}
	return handshake(socket, event, context);
};

/**
 * Makes a server from routes, hooks, a renderer and extensions.
 *
 * @example
 * const server = createServer({
 * 	routes: [{ id: '/', endpoint: () => ({ GET: () => new Response('Hello') }) }]
 * });
 * const response = await server.respond(new Request('https://example.com/'));
 */
export function createServer(app: ServerApp): Server {
	const extensions = [...extensionsOf(app)];
	const hasSockets = extensions.some((extension) => extension?.exports?.socket);
	if (!hasSockets) extensions.push(sockets({ handshake: lazyHandshake }));
	return assembleServer(app, extensions);
}
