import { HttpError, mediaTypeOf, Redirect } from '@kitlib/http';
import { unpack, type Outcome } from '../../wire.js';
import type { RemoteHost } from '../host.js';

/** Reads a function's reply. If a hook or a proxy has answered instead, the outcome is a redirect or an error. */
export async function readReply<T = Outcome>(response: Response): Promise<T | Outcome> {
	const { ok, status, redirected, url, statusText, headers } = response;
	if (redirected && mediaTypeOf(headers.get('content-type')) === 'text/html')
		return { type: 'redirect', location: url };
	const body = await response.json().catch(() => undefined);
	if (Array.isArray(body) || /^(result|error|redirect)$/.test(body?.type)) return body;
	const message = ok
		? 'The server did not answer with the result of a remote function'
		: statusText || `Error: ${status}`;
	return { type: 'error', status: ok ? 500 : status, error: { message, ...body } };
}

/** Returns the value of an outcome. It throws if the outcome is an error or a redirect. */
export function valueOf<T>({ transport }: RemoteHost, outcome: Outcome): T {
	if (outcome.type === 'result') return unpack(outcome.data, transport);
	if (outcome.type === 'redirect') throw new Redirect(307, outcome.location);
	if (outcome.type === 'error') throw new HttpError(outcome.status, outcome.error);
	throw new Error('The query ended with no value.');
}
