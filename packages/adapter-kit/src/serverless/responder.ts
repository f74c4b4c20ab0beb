import { decodeLeniently, toggleSlash } from '@kitlib/http/paths';
import type { BuiltApp, BuiltServer, HostOptions } from '../built-app.js';
import { bodyLimitOf } from './body-limit.js';

/** Makes a function that answers a request with the app, or redirects it if it is for a prerendered page but has the wrong trailing slash. */
export function createResponder(
	app: BuiltApp
): (
	server: BuiltServer,
	request: Request,
	env: Record<string, unknown>,
	host: HostOptions
) => Promise<Response> {
	const wrongSlash = new Set(app.prerendered.map(toggleSlash));
	return async (server, request, env, host) => {
		const { pathname, search } = new URL(request.url);
		if (wrongSlash.has(decodeLeniently(pathname)))
			return new Response(null, {
				status: 308,
				headers: { location: toggleSlash(pathname) + search }
			});
		return server.respond(request, { ...host, bodyLimit: bodyLimitOf(env) });
	};
}
