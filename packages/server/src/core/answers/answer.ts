import { incomingOf, text } from '@kitlib/http';
import { ownCopy } from '../compose.js';
import type { Context } from '../context.js';
import { allowedMethods, handlerFor } from '../routes/methods.js';
import { goesToPage, routeClaim } from '../routes/page-or-endpoint.js';
import type { PreparedRoute } from '../routes/route-loader.js';
import type { LoadedRoute } from '../routes/types.js';
import { respondWithData } from './data.js';
import { respondWithEndpoint } from './endpoint.js';
import { respondWithRootError } from './error-page.js';
import { errorResponse } from './error.js';
import { respondWithPage } from './page.js';
import { respondWithEmptyShell, wantsEmptyShell } from './shell.js';

/** Chooses the kind of answer to a request, and makes it. It never rejects. */
export async function answer(context: Context): Promise<Response> {
	const { claim, route, event, routeError } = context;
	try {
		if (claim) return ownCopy(context, await claim.answer(context), 'The answer of a claim');
		if (wantsEmptyShell(context)) return await respondWithEmptyShell(context);
		if (route) return await answerRoute(context, route);
		// The browser's router asked for the data of a page that failed to load. It shows the error itself.
		if (event.isDataRequest && event.route.id !== null) throw routeError;
		return await respondWithRootError(context, routeError);
	} catch (thrown) {
		return claim ? context.respondWithError(thrown) : errorResponse(context, thrown);
	}
}

/** Gives a request to its route's data, page or endpoint. */
async function answerRoute(context: Context, route: PreparedRoute): Promise<Response> {
	const { page, endpoint } = route;
	if (context.event.isDataRequest) {
		if (!page) return new Response(null, { status: 404 });
		return respondWithData(context, page, context.target.invalidated);
	}

	const incoming = incomingOf(context.event);
	const { method } = incoming;
	let response: Response;
	if (page && goesToPage(route, incoming)) {
		response = await respondWithPage(context, page);
		if (response.status === 405) response.headers.set('allow', allowedMethods(route));
	} else {
		const claim = routeClaim(route, incoming);
		const handler = claim ? () => claim.answer(context) : endpoint && handlerFor(endpoint, method);
		response = handler ? await respondWithEndpoint(context, handler) : unhandled(route, method);
	}
	if (page && endpoint && (method === 'GET' || method === 'HEAD')) varyByAccept(response);
	return response;
}

/** The answer to a method that the route has no code for. */
function unhandled(route: LoadedRoute, method: string): Response {
	const allow = allowedMethods(route);
	if (route.page && method === 'OPTIONS')
		return new Response(null, { status: 204, headers: { allow } });
	const headers = { allow, 'content-type': 'text/plain' };
	return text(`${method} method not allowed`, { status: 405, headers });
}

/** Tells caches that the `accept` header chooses between the route's page and its endpoint. */
function varyByAccept({ headers }: Response): void {
	const listed = headers.get('vary')?.toLowerCase().split(',') ?? [];
	if (listed.some((name) => name.trim() === 'accept' || name.trim() === '*')) return;
	headers.append('vary', 'Accept');
}
