import { text } from '../responses/responses.js';
import type { Incoming } from '../types.js';

/** Whose pages may open a socket. */
export interface SocketOriginOptions {
	/** The app's own origin. That of the request's URL by default. */
	origin?: string;
	/** Other origins. `'*'` trusts all. */
	trustedOrigins?: readonly string[];
	/** Is told of each refusal. `console.warn` by default. */
	log?: (message: string) => void;
}

/** Whether a request asks for a WebSocket. */
export function isUpgrade(incoming: Incoming): boolean {
	return incoming.method === 'GET' && incoming.header('upgrade')?.toLowerCase() === 'websocket';
}

/** Gives a 403 if a page of another site asks for this socket. Browsers allow that, and send the user's cookies. */
export function checkSocketOrigin(
	incoming: Incoming,
	options: SocketOriginOptions = {}
): Response | undefined {
	const {
		origin = new URL(incoming.url).origin,
		trustedOrigins = [],
		log = console.warn
	} = options;
	const from = incoming.header('origin');
	// Every browser sends `origin`. A request without it is not from a page, so it cannot misuse a visitor's cookies.
	if (
		from === null ||
		from === origin ||
		trustedOrigins.includes(from) ||
		trustedOrigins.includes('*')
	)
		return;
	log(
		`Refused a WebSocket from ${JSON.stringify(from)} to ${origin}. If the first is this app's address, ` +
			'set ORIGIN to it. If it is another site that you trust, add it to csrf.trustedOrigins.'
	);
	const headers = { 'content-type': 'text/plain' };
	return text('Cross-site WebSockets are forbidden', { status: 403, headers });
}
