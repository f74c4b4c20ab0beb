import { bufferedBody, matchesEtag, type Incoming } from '@kitlib/http';

const OF_THE_BODY = [
	'content-length',
	'content-type',
	'content-encoding',
	'content-language',
	'link'
];

function discardBody(response: Response): void {
	if (bufferedBody(response) === undefined) response.body?.cancel().catch(() => {});
}

/** The last step of a request: a 304 if the client has this version, and no body for a HEAD. */
export function trimResponse(incoming: Incoming, response: Response): Response {
	const { method } = incoming;
	if (method !== 'GET' && method !== 'HEAD') return response;
	const known = response.status === 200 ? incoming.header('if-none-match') : null;
	const etag = known && response.headers.get('etag');
	if (etag && matchesEtag(known, etag)) {
		discardBody(response);
		const unchanged = new Response(null, { status: 304, headers: response.headers });
		// A cached page has the nonce that it came with, so it must keep the policy that it came with.
		for (const name of [...OF_THE_BODY, 'content-security-policy']) unchanged.headers.delete(name);
		return unchanged;
	}
	if (method === 'GET') return response;
	discardBody(response);
	return new Response(null, response);
}
