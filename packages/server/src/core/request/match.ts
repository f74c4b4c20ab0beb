import { applyReroute, type Reroute } from '@kitlib/hooks';
import { redirectResponse, StatusError, text, type RequestEvent } from '@kitlib/http';
import { hashText } from '@kitlib/http/etag';
import {
	companionPath,
	DATA_FILE,
	decodePathname,
	normalizePath,
	underBase
} from '@kitlib/http/paths';
import { envFiles } from '../answers/env-files.js';
import { moduleResponse, routeModule } from '../answers/route-module.js';
import type { AppState, Context } from '../context.js';
import type { ServerContext } from '../extension.js';
import type { PreparedRoute } from '../routes/route-loader.js';
import type { LoadedRoute } from '../routes/types.js';
import { tryDecodePath } from './url.js';

/** Several rest parameters can share a path's segments in so many ways that matching needs a limit. */
const MAX_SEGMENTS = 128;

function hasTooManySegments(path: string): boolean {
	return path.length > MAX_SEGMENTS && path.split('/').length > MAX_SEGMENTS + 1;
}

function notFound(): Response {
	const headers = {
		'cache-control': 'public, max-age=0, must-revalidate',
		'content-type': 'text/plain'
	};
	return text('Not found', { status: 404, headers });
}

/** The host serves the files of the framework's own folder. Only the scripts of public variables are made here. */
function respondFromAppDir({ settings, envScript }: AppState, path: string): Response {
	const code = envFiles(envScript).get(path.slice(`/${settings.appDir}/`.length));
	if (code === undefined) return notFound();
	return moduleResponse(code, { etag: `W/"${hashText(code)}"`, 'cache-control': 'no-cache' });
}

/** Redirects to the path with or without its trailing slash. For a data request, it corrects the event's URL. */
function enforceTrailingSlash({ app, event }: Context, route: LoadedRoute): Response | undefined {
	const { url } = event;
	const { base } = app.settings;
	const atRoot = base && underBase(decodePathname(url.pathname), base) === '/';
	const pathname = normalizePath(url.pathname, atRoot ? 'always' : route.trailingSlash);
	if (pathname === url.pathname) return;
	if (event.isDataRequest) {
		url.pathname = pathname;
		return;
	}
	// A location that starts with two slashes would name another site.
	const response = redirectResponse(
		308,
		(pathname.startsWith('//') ? '/.' : '') + pathname + url.search
	);
	response.headers.set('x-sveltekit-normalize', '1');
	return response;
}

async function reroute({ progress, event }: Context, hook: Reroute): Promise<string> {
	progress.isRerouting = true;
	try {
		return await applyReroute(hook, event.url, event.fetch);
	} finally {
		progress.isRerouting = false;
	}
}

/** Sends the request on with no route. The root error page will show this error. */
function noRoute(context: Context, error: unknown): undefined {
	context.routeError = error;
}

/**
 * Finds the request's route, loads its modules, and notes it on the event and the context. If it gives
 * a response, that ends the request before `handle`.
 */
export async function matchRoute(context: Context): Promise<Response | undefined> {
	const { app, event, target, progress, staticOutput } = context;
	if (progress.failedToBegin) throw progress.failedToBegin.error;
	if (context.claim || staticOutput?.anyUrl) return;

	const { settings, hooks } = app;
	const { pathname } = event.url;
	const rerouted = hooks.reroute ? await reroute(context, hooks.reroute) : pathname;
	const full = tryDecodePath(rerouted);
	if (full === undefined || (rerouted !== pathname && tryDecodePath(pathname) === undefined)) {
		const message = `Failed to decode URI: ${pathname}`;
		return noRoute(context, new StatusError(400, 'Malformed URI', message));
	}
	const path = underBase(full, settings.base);
	if (path === undefined) return notFound();
	if (path.startsWith(`/${settings.appDir}/`)) return respondFromAppDir(app, path);

	// A route that a build has saved as a file is not among the server's routes. Its file answers a reroute to it.
	if (rerouted !== pathname && !staticOutput && target.kind !== 'route') {
		const name = event.isDataRequest ? companionPath(path, DATA_FILE) : path;
		const file = await app.options.fetchFile?.(name, context.incoming);
		if (file) return file;
	}

	if (hasTooManySegments(path)) {
		const message = `The path has more than ${MAX_SEGMENTS} segments.`;
		return noRoute(context, new StatusError(414, 'URI Too Long', message));
	}
	const match = app.router.match(path);
	if (target.kind === 'route') return routeModule(app, match?.route, match?.params ?? {});
	if (!match) return noRoute(context, new StatusError(404, 'Not Found', `Not found: ${pathname}`));

	event.route = { id: match.route.id };
	event.params = match.params;
	let route: PreparedRoute;
	try {
		route = await app.loader.route(match.route);
	} catch (error) {
		if (!match.route.page) throw error;
		return noRoute(context, error);
	}
	const redirect = enforceTrailingSlash(context, route);
	if (redirect) return redirect;
	context.route = route;
	context.wrappers = route.wrappers;
}

/** The route of an event's URL, after `reroute`. None of the route's modules is loaded. */
export async function matchWithoutLoading(
	{ hooks, router, settings }: AppState,
	event: Pick<RequestEvent, 'url' | 'fetch'>
): ReturnType<ServerContext['match']> {
	const full = tryDecodePath(await applyReroute(hooks.reroute, event.url, event.fetch));
	const path = full && underBase(full, settings.base);
	if (!path || path.startsWith(`/${settings.appDir}/`) || hasTooManySegments(path)) return;
	return router.match(path) ?? undefined;
}
