import { withMutableHeaders } from '@kitlib/http/responses';

/** Vercel and Netlify obey their own header first, then `cdn-cache-control`, and then `cache-control`. */
const PLATFORM_HEADERS = ['vercel-cdn-cache-control', 'netlify-cdn-cache-control'];
const CACHE_HEADERS = [...PLATFORM_HEADERS, 'cdn-cache-control', 'cache-control'];

/** Stops a CDN from caching a response that sets a cookie, whatever lifetime the app gave it. Browsers may still cache it. */
export function keepCookiesFromCdn(given: Response): Response {
	if (!given.headers.has('set-cookie')) return given;
	if (!CACHE_HEADERS.some((name) => given.headers.has(name))) return given;
	const response = withMutableHeaders(given);
	for (const name of PLATFORM_HEADERS) response.headers.delete(name);
	response.headers.set('cdn-cache-control', 'private, no-store');
	return response;
}
