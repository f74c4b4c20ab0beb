import { toIncoming, type Incoming } from '@kitlib/http';
import type { HostOptions } from '../../core/options.js';
import type { PrerenderedResponse, PrerenderHost, PrerenderJob } from './prerendering.js';

/** A prerendered URL. */
export interface PrerenderResult extends PrerenderedResponse {
	/** Its `__data.json`, its `__route.js`, and what its universal loads fetched, by encoded path. */
	dependencies: Map<string, PrerenderedResponse>;
}

type HandleRequest = (incoming: Incoming, host: PrerenderHost) => Promise<Response>;

function noClient(): never {
	throw new Error('Cannot read the client’s address while prerendering: there is no client.');
}

async function run(
	handle: HandleRequest,
	request: Request,
	host: HostOptions,
	isFallback: boolean
): Promise<PrerenderJob & { response: Response }> {
	const job: PrerenderJob = {
		isFallback,
		dependencies: new Map(),
		routeId: null,
		isSkipped: false
	};
	const response = await handle(toIncoming(request), { ...host, getClientAddress: noClient, job });
	return { ...job, response };
}

/**
 * Renders a URL to be saved as a file, or gives `null` if its route is not for prerendering.
 * `handle` is that of a server with the `prerendering` extension.
 */
export async function prerenderUrl(
	handle: HandleRequest,
	request: Request,
	host: HostOptions
): Promise<PrerenderResult | null> {
	const { isSkipped, response, routeId, dependencies } = await run(handle, request, host, false);
	return isSkipped ? null : { response, routeId, dependencies };
}

/** The HTML of a page that starts the client at any URL. `root` is the app's URL, with no trailing slash. */
export async function renderFallbackPage(
	handle: HandleRequest,
	root: string,
	host: HostOptions
): Promise<string> {
	const { response } = await run(handle, new Request(`${root}/[fallback]`), host, true);
	if (response.ok) return response.text();
	throw new Error(
		`Could not create a fallback page: it was answered with ${response.status}. ` +
			'If `handle` guards routes, let requests through while `building` is true.'
	);
}
