import { decodeLeniently, toggleSlash } from '@kitlib/http/paths';
import type { BuiltApp, BuiltServer, HostOptions } from '../built-app.js';
import { bodyLimitOf } from './body-limit.js';

/** Makes a function that answers a request with the app, or redirects it to the prerendered page that it meant. */
export function createResponder(
	app: BuiltApp
): (
	server: BuiltServer,
	request: Request,
	env: Record<string, unknown>,
	host: HostOptions
) => Promise<Response> {
	const almost = new Set(app.prerendered.map(toggleSlash));
	return async (server, request, env, host) => {
		const { pathname, search } = new URL(request.url);
		if (almost.has(decodeLeniently(pathname)))
			return new Response(null, {
				status: 308,
				headers: { location: toggleSlash(pathname) + search }
			});
		return server.respond(request, { ...host, bodyLimit: bodyLimitOf(env) });
	};
}
