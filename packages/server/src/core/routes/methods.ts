import type { Actions } from '@kitlib/form-actions/server';
import type { CoreEndpoint, HttpMethod, LoadedPage, LoadedRoute, RequestHandler } from './types.js';

/** The methods that an endpoint can answer by name. */
export const HTTP_METHODS: readonly HttpMethod[] = [
	'GET',
	'POST',
	'PUT',
	'PATCH',
	'DELETE',
	'OPTIONS',
	'HEAD'
];

function isHttpMethod(method: string): method is HttpMethod {
	const known: readonly string[] = HTTP_METHODS;
	return known.includes(method);
}

/** The function of an endpoint that answers this method, if it has one. */
export function handlerFor(endpoint: CoreEndpoint, method: string): RequestHandler | undefined {
	const own = isHttpMethod(method) ? endpoint[method] : undefined;
	return own ?? (method === 'HEAD' ? endpoint.GET : undefined) ?? endpoint.fallback;
}

/** The form actions of a page, if it has any. */
export function actionsOf(page: LoadedPage): Actions | undefined {
	return page.nodes.at(-1)?.server?.actions;
}

/** The methods that a route answers, for the `allow` header. */
export function allowedMethods({ page, endpoint }: LoadedRoute): string {
	const ofPage = page ? ['GET', 'OPTIONS', 'HEAD', actionsOf(page) && 'POST'] : [];
	return HTTP_METHODS.filter(
		(method) => ofPage.includes(method) || (endpoint && handlerFor(endpoint, method))
	).join(', ');
}
