import {
	companionPath,
	DATA_FILE,
	INVALIDATED_PARAM,
	TRAILING_SLASH_PARAM
} from '@kitlib/http/paths';

/** The URL of a page's server data. `stale` says which levels' loads to run. */
export function dataUrl(page: URL, stale: boolean[]): URL {
	const url = new URL(page);
	url.hash = '';
	url.pathname = companionPath(page.pathname, DATA_FILE);
	// The parameters are appended as text, because `searchParams` would change the encoding of the page's own query.
	const slash = page.pathname.endsWith('/') ? `${TRAILING_SLASH_PARAM}=1&` : '';
	url.search += `${url.search && '&'}${slash}${INVALIDATED_PARAM}=${stale.map(Number).join('')}`;
	return url;
}
