import { incomingOf, isResponse, runStep, type LastingHost, type RequestEvent } from '@kitlib/http';
import { handshake, type Socket } from '@kitlib/realtime';
import type { Call, Exchange, Site } from './context.js';
import { showError } from './errors.js';

/** What an event stream or a socket of this request gets from the server. */
export function lastingHost(site: Site, call: Call, event: RequestEvent): LastingHost {
	return {
		incoming: incomingOf(event),
		onShutdown: call.onShutdown,
		run: (code) => runStep(event, { kind: 'stream' }, code),
		onError: (error) => showError(site, event, error)
	};
}

/** Runs a socket's `upgrade`. Node has no `Response` of status 101, so hooks see a 200 with an `upgrade` header. */
export async function offerSocket(
	{ site, call, event }: Exchange,
	socket: Socket
): Promise<Response> {
	const found = await handshake(socket, event, lastingHost(site, call, event));
	if (isResponse(found)) return found;
	call.connection = found;
	return new Response(null, { headers: { upgrade: 'websocket' } });
}

/** Opens the socket that was offered, unless a hook has put another response in the offer's place. */
export async function openSocket(
	{ upgrade, connection }: Call,
	response: Response
): Promise<Response> {
	if (response.status !== 200 || response.headers.get('upgrade') !== 'websocket') return response;
	const headers = new Headers(response.headers);
	for (const name of [
		'upgrade',
		'connection',
		'content-length',
		'content-type',
		'transfer-encoding'
	])
		headers.delete(name);
	return upgrade!(connection!, headers);
}
