// The little of Bun's API that the adapter uses, so that it needs none of Bun's types.
import type { AnyRecord, MaybePromise } from '@kitlib/http';

/** One of Bun's WebSockets. */
export interface BunWebSocket extends AnyRecord {
	send(message: string | ArrayBufferLike | ArrayBufferView): number;
	close(code?: number, reason?: string): void;
}

/** What `Bun.serve` returns. */
export interface BunServer extends AnyRecord {
	url: URL;
	upgrade(request: Request, options?: { headers?: HeadersInit; data?: unknown }): boolean;
	requestIP(request: Request): { address: string } | null;
	timeout(request: Request, seconds: number): void;
	stop(force?: boolean): Promise<void>;
}

/** The `websocket` or `handleWebsocket` export of `hooks.server`: Bun's handler and its options. */
export interface WebSocketHandler extends AnyRecord {
	open?(socket: BunWebSocket): MaybePromise<void>;
	message?(socket: BunWebSocket, message: string | Uint8Array): MaybePromise<void>;
	close?(socket: BunWebSocket, code: number, reason: string): MaybePromise<void>;
	/** For `handleWebsocket`: decides on a request by calling `upgrade`, or not. Without it, all are accepted. */
	upgrade?(request: Request, upgrade: BunServer['upgrade']): MaybePromise<unknown>;
}

/** The global `Bun`. */
export interface Bun {
	serve(options: AnyRecord): BunServer;
	file(path: string): Blob;
}
