import {
	companionOwner,
	DATA_FILE,
	decodePathname,
	INVALIDATED_PARAM,
	ROUTE_FILE,
	TRAILING_SLASH_PARAM
} from '@kitlib/http/paths';

/** What a request's URL asks for. */
export interface RequestTarget {
	/** The URL of the page or endpoint itself, without what the browser's router adds to ask for its data. */
	url: URL;
	/** The page or endpoint itself, its `__data.json`, or its `__route.js`. */
	kind: 'own' | 'data' | 'route';
	/** For data: a digit for each level that says whether to run its load. */
	invalidated: string | null;
}

/** Reads a request's URL. `__route.js` means something only if the server resolves routes for the browser. */
export function readTarget(href: string, resolvesRoutes: boolean): RequestTarget {
	const url = new URL(href);
	const ofRoute = resolvesRoutes ? companionOwner(url.pathname, ROUTE_FILE) : undefined;
	const owner = ofRoute ?? companionOwner(url.pathname, DATA_FILE);
	if (owner === undefined) return { url, kind: 'own', invalidated: null };

	// The router's parameters are cut out as text, because `searchParams` would re-encode the page's own query.
	const ofRouter = new Map<string, string>();
	const kept = url.search
		.slice(1)
		.split('&')
		.filter((pair) => {
			const [name, value = ''] = pair.split('=');
			if (name !== INVALIDATED_PARAM && name !== TRAILING_SLASH_PARAM) return true;
			ofRouter.set(name, value);
		});
	url.pathname = ofRouter.get(TRAILING_SLASH_PARAM) === '1' && owner !== '/' ? `${owner}/` : owner;
	url.search = kept.join('&');
	return {
		url,
		kind: ofRoute ? 'route' : 'data',
		invalidated: ofRouter.get(INVALIDATED_PARAM) ?? null
	};
}

/** The decoded path, or `undefined` if it is malformed. */
export function tryDecodePath(pathname: string): string | undefined {
	try {
		return decodePathname(pathname);
	} catch {
		return undefined;
	}
}
