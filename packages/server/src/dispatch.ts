import { incomingOf, negotiate, text, type Incoming } from '@kitlib/http';
import { isUpgrade } from '@kitlib/realtime';
import type { Exchange } from './context.js';
import { respondWithData } from './data.js';
import { handlerFor, respondWithEndpoint } from './endpoint.js';
import { methodNotAllowed } from './errors.js';
import { HTTP_METHODS } from './exports.js';
import { offerSocket } from './lasting.js';
import { respondWithPage } from './page.js';
import type { PagePlan, RoutePlan } from './plans.js';

function hasActions(page: PagePlan): boolean {
	return !!page.nodes.at(-1)?.server?.actions;
}

/** Whether the URL has `?/name`. A remote form is posted so, to a page that needs no actions. */
function namesAction(incoming: Incoming): boolean {
	return [...new URL(incoming.url).searchParams.keys()].some((key) => key.startsWith('/'));
}

function allowedMethods({ page, endpoint }: RoutePlan): string[] {
	const ofPage = page ? ['GET', 'OPTIONS', 'HEAD', hasActions(page) && 'POST'] : [];
	return HTTP_METHODS.filter(
		(method) => ofPage.includes(method) || (endpoint && handlerFor(endpoint, method))
	);
}

function prefersPage(incoming: Incoming): boolean {
	if (incoming.method === 'POST' && incoming.header('x-sveltekit-action') === 'true') return true;
	return (
		negotiate(incoming.header('accept') ?? '*/*', ['application/json', 'text/html']) === 'text/html'
	);
}

/** Whether it is the route's page that answers a request, and not its endpoint. */
export function goesToPage({ page, endpoint }: RoutePlan, incoming: Incoming): boolean {
	const { method } = incoming;
	if (!page || (method !== 'GET' && method !== 'HEAD' && method !== 'POST')) return false;
	if (endpoint?.socket && isUpgrade(incoming)) return false;
	if (!endpoint || !handlerFor(endpoint, method)) return true;
	if (method === 'POST' && !hasActions(page) && !namesAction(incoming)) return false;
	return prefersPage(incoming);
}

function varyByAccept({ headers }: Response): void {
	const listed = headers.get('vary')?.toLowerCase().split(',') ?? [];
	if (listed.some((name) => name.trim() === 'accept' || name.trim() === '*')) return;
	headers.append('vary', 'Accept');
}

/** Gives a matched request to the route's data, page or endpoint. */
export async function dispatch(
	exchange: Exchange,
	plan: RoutePlan,
	invalidated: string | null
): Promise<Response> {
	const { route, page, endpoint } = plan;
	if (exchange.event.isDataRequest) {
		return page
			? respondWithData(exchange, page, invalidated)
			: new Response(null, { status: 404 });
	}

	const incoming = incomingOf(exchange.event);
	const { method } = incoming;
	const reads = method === 'GET' || method === 'HEAD';
	const handler = endpoint && handlerFor(endpoint, method);

	let response: Response;
	if (goesToPage(plan, incoming)) {
		response = await respondWithPage(exchange, route.page!, page!);
		if (response.status === 405) response.headers.set('allow', allowedMethods(plan).join(', '));
	} else if (endpoint?.socket && exchange.call.upgrade && isUpgrade(incoming)) {
		response = await respondWithEndpoint(exchange, () => offerSocket(exchange, endpoint.socket!));
	} else if (handler) response = await respondWithEndpoint(exchange, handler);
	else if (endpoint?.socket && reads) {
		const headers = { upgrade: 'websocket', 'content-type': 'text/plain' };
		response = text('This is a WebSocket', { status: 426, headers });
	} else if (page && method === 'OPTIONS') {
		response = new Response(null, {
			status: 204,
			headers: { allow: allowedMethods(plan).join(', ') }
		});
	} else response = methodNotAllowed(method, allowedMethods(plan));

	if (reads && page && endpoint) varyByAccept(response);
	return response;
}
