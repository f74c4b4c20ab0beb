import {
	hostLasting,
	incomingOf,
	isRedirect,
	isResponse,
	runStep,
	takeResponse
} from '@kitlib/http';
import type { EndpointModule, HttpMethod, RequestHandler } from './app.js';
import type { Exchange } from './context.js';
import { redirectAnswer } from './errors.js';
import { HTTP_METHODS } from './exports.js';
import { lastingHost } from './lasting.js';

/** The function of an endpoint that answers this method, if it has one. */
export function handlerFor(endpoint: EndpointModule, method: string): RequestHandler | undefined {
	const own = HTTP_METHODS.includes(method as HttpMethod)
		? endpoint[method as HttpMethod]
		: undefined;
	return own ?? (method === 'HEAD' ? endpoint.GET : undefined) ?? endpoint.fallback;
}

/** The methods that an endpoint exports. `'*'` stands for `fallback`. */
export function endpointMethods(endpoint: EndpointModule | undefined): Array<HttpMethod | '*'> {
	const named = HTTP_METHODS.filter((method) => endpoint?.[method]);
	return endpoint?.fallback ? [...named, '*'] : named;
}

/** Whether an endpoint answers anything that a file could not. */
export function takesWrites(endpoint: EndpointModule): boolean {
	return !!(endpoint.POST || endpoint.PUT || endpoint.PATCH || endpoint.DELETE);
}

/** Runs an endpoint's handler, and gives a copy of its response. Errors are left to the caller. */
export async function respondWithEndpoint(
	{ site, call, event }: Exchange,
	handler: RequestHandler
): Promise<Response> {
	try {
		const { method } = incomingOf(event);
		const response = await runStep(event, { kind: 'endpoint', name: method }, () => handler(event));
		if (isResponse(response)) {
			hostLasting(response, () => lastingHost(site, call, event));
			return takeResponse(event, response);
		}
		throw new Error(
			`The ${method} handler of ${event.route.id} must return a Response, such as json(data).`
		);
	} catch (thrown) {
		if (isRedirect(thrown)) return redirectAnswer(event, thrown, false);
		throw thrown;
	}
}
