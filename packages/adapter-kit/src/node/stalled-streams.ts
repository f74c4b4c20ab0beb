import type { ServerResponse } from 'node:http';
import type { Shutdown } from '@kitlib/realtime';

/** For how many milliseconds the client of an event stream may read nothing while the server is stopping. */
const STALL_LIMIT = 1000;

function dropOnceStalled(res: ServerResponse): void {
	const { socket } = res.req;
	let takenBefore: number | undefined;
	function check(): void {
		const waiting = res.writableLength;
		const taken = socket.bytesWritten - waiting;
		if (waiting > 0 && taken === takenBefore) res.destroy();
		takenBefore = waiting > 0 ? taken : undefined;
	}
	check();
	const timer = setInterval(check, STALL_LIMIT).unref();
	res.once('close', () => clearInterval(timer));
}

/** Disconnects a client that has stopped reading its event stream when the server stops. The shutdown would otherwise wait for it. */
export function dropStalledStreamAtShutdown(
	res: ServerResponse,
	response: Response,
	{ onShutdown }: Shutdown
): void {
	const isEventStream = /^text\/event-stream\b/i.test(response.headers.get('content-type') ?? '');
	if (!isEventStream || res.destroyed) return;
	const forget = onShutdown(() => dropOnceStalled(res));
	res.once('close', forget);
}
