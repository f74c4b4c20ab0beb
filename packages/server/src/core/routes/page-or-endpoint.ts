import { negotiate, type Incoming } from '@kitlib/http';
import type { Claim } from '../extension.js';
import { actionsOf, handlerFor } from './methods.js';
import type { PreparedRoute } from './route-loader.js';

/** Whether the URL has `?/name`. An extension may answer such a post for a page that has no actions. */
function namesAction(incoming: Incoming): boolean {
	return [...new URL(incoming.url).searchParams.keys()].some((key) => key.startsWith('/'));
}

function prefersPage(incoming: Incoming): boolean {
	if (incoming.method === 'POST' && incoming.header('x-sveltekit-action') === 'true') return true;
	return (
		negotiate(incoming.header('accept') ?? '*/*', ['application/json', 'text/html']) === 'text/html'
	);
}

/** The claim of the first extension that takes this request from the route's page and endpoint. */
export function routeClaim({ wrappers }: PreparedRoute, incoming: Incoming): Claim | undefined {
	for (const claim of wrappers.claims) {
		const found = claim(incoming);
		if (found) return found;
	}
}

/** Whether a request is answered by the route's page, and not by its endpoint or an extension. */
export function goesToPage(route: PreparedRoute, incoming: Incoming): boolean {
	const { page, endpoint } = route;
	const { method } = incoming;
	if (!page || (method !== 'GET' && method !== 'HEAD' && method !== 'POST')) return false;
	if (routeClaim(route, incoming)) return false;
	if (!endpoint || !handlerFor(endpoint, method)) return true;
	if (method === 'POST' && !actionsOf(page) && !namesAction(incoming)) return false;
	return prefersPage(incoming);
}
