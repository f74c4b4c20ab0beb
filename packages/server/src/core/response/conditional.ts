import type { Incoming } from '@kitlib/http';
import { matchesEtag } from '@kitlib/http/etag';
import { bufferedBody } from '@kitlib/http/responses';

const BODY_HEADERS = [
	'content-length',
	'content-type',
	'content-encoding',
	'content-language',
	'link'
];

function discardBody(response: Response): void {
	if (bufferedBody(response) === undefined) response.body?.cancel().catch(() => {});
}

/** Gives a 304 if the client already has this version of the response, and drops the body for a HEAD. */
export function trimResponse(incoming: Incoming, response: Response): Response {
	const { method } = incoming;
	if (method !== 'GET' && method !== 'HEAD') return response;
	const known = response.status === 200 ? incoming.header('if-none-match') : null;
	const etag = known && response.headers.get('etag');
	if (etag && matchesEtag(known, etag)) {
		discardBody(response);
		const unchanged = new Response(null, { status: 304, headers: response.headers });
		// The client's cached page has the old nonce, so it must keep the old policy.
		for (const name of [...BODY_HEADERS, 'content-security-policy']) unchanged.headers.delete(name);
		return unchanged;
	}
	if (method === 'GET') return response;
	discardBody(response);
	return new Response(null, response);
}
