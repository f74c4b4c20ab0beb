import type { MaybePromise } from '@kitlib/http';
import type { Shutdown } from '@kitlib/realtime';
import { bunWebSocket, connectionOf } from '@kitlib/realtime/bun';
import type { BunWebSocket, WebSocketHandler } from './bun.js';

/** Bun takes one handler for all sockets. This one serves both the routes' sockets and those of the app's `websocket` hook. */
export function socketHandler(
	own: WebSocketHandler | undefined,
	{ onShutdown, waitUntil }: Shutdown
): WebSocketHandler {
	const ours = bunWebSocket as unknown as WebSocketHandler;
	if (!own) return ours;
	const forget = new WeakMap<BunWebSocket, () => void>();
	const owner = (socket: BunWebSocket): WebSocketHandler =>
		connectionOf(socket as { data?: unknown }) ? ours : own;
	/** The shutdown waits for an async handler. Bun still gets its result, and so reports its error. */
	function awaited(result: MaybePromise<void>): MaybePromise<void> {
		if (!(result instanceof Promise)) return result;
		waitUntil(result);
		return result.then();
	}
	return {
		...own,
		open(socket) {
			if (owner(socket) === own)
				forget.set(
					socket,
					onShutdown(() => socket.close(1001, 'The server is stopping'))
				);
			return owner(socket).open?.(socket);
		},
		message: (socket, message) => awaited(owner(socket).message?.(socket, message)),
		drain: (socket: BunWebSocket) => owner(socket).drain?.(socket),
		ping: (socket: BunWebSocket, data: Uint8Array) => owner(socket).ping?.(socket, data),
		pong: (socket: BunWebSocket, data: Uint8Array) => owner(socket).pong?.(socket, data),
		close(socket, ...why) {
			forget.get(socket)?.();
			return awaited(owner(socket).close?.(socket, ...why));
		}
	};
}
