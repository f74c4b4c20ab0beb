import { copyResponse } from '@kitlib/http/responses';

/** How long a response is kept. Times are in seconds. */
export interface EdgeCacheOptions {
	/** At the edge. 300 by default. */
	sMaxAge?: number;
	/** In browsers. 0 by default. */
	maxAge?: number;
	/** The request headers that the response depends on. */
	vary?: string[];
}

/** A response that shared caches may keep. */
export function withEdgeCache(
	body: Response | BodyInit | null,
	{ sMaxAge = 300, maxAge = 0, vary = [] }: EdgeCacheOptions = {}
): Response {
	if (![sMaxAge, maxAge].every((seconds) => Number.isInteger(seconds) && seconds >= 0)) {
		throw new TypeError('sMaxAge and maxAge must be whole numbers of seconds.');
	}
	const response = body instanceof Response ? copyResponse(body) : new Response(body);
	response.headers.set('cache-control', `public, max-age=${maxAge}, s-maxage=${sMaxAge}`);
	for (const name of vary) response.headers.append('vary', name);
	return response;
}
