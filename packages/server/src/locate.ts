import { applyReroute, type Reroute } from '@kitlib/hooks';
import {
	companionPath,
	DATA_FILE,
	decodePathname,
	hashText,
	normalizePath,
	redirectResponse,
	StatusError,
	text,
	underBase,
	type Incoming,
	type RequestEvent
} from '@kitlib/http';
import type { Call, Site } from './context.js';
import { envFiles } from './env-files.js';
import type { RoutePlan } from './plans.js';
import type { RequestTarget } from './request-target.js';
import { moduleResponse, routeModule } from './route-module.js';

/** Where matching led: to a route, or else to an error that the root error page shows or to a remote function. */
export type Destination =
	{ plan: RoutePlan; fault?: undefined } | { plan?: undefined; fault?: unknown };

/** Several rest parameters can share a path's segments in so many ways that matching needs a bound. */
const MAX_SEGMENTS = 128;

function notFound(): Response {
	const headers = {
		'cache-control': 'public, max-age=0, must-revalidate',
		'content-type': 'text/plain'
	};
	return text('Not found', { status: 404, headers });
}

/** A decoded path, or `undefined` for a malformed one. */
export function decoded(pathname: string): string | undefined {
	try {
		return decodePathname(pathname);
	} catch {
		return undefined;
	}
}

/** In the framework's own folder, only the scripts that hold the public variables are not files. */
function respondFromAppDir({ settings, envScript }: Site, path: string): Response {
	const code = envFiles(envScript).get(path.slice(`/${settings.appDir}/`.length));
	if (code === undefined) return notFound();
	return moduleResponse(code, { etag: `W/"${hashText(code)}"`, 'cache-control': 'no-cache' });
}

/** Redirects to the path with or without its final slash, or mends the URL of a data request. */
function enforceTrailingSlash(
	{ settings }: Site,
	event: RequestEvent,
	plan: RoutePlan
): Response | undefined {
	const { url } = event;
	const atRoot = settings.base && underBase(decodePathname(url.pathname), settings.base) === '/';
	const pathname = normalizePath(url.pathname, atRoot ? 'always' : plan.trailingSlash);
	if (pathname === url.pathname) return;
	if (event.isDataRequest) return void (url.pathname = pathname);
	// A location that starts with two slashes would name another site.
	const response = redirectResponse(
		308,
		(pathname.startsWith('//') ? '/.' : '') + pathname + url.search
	);
	response.headers.set('x-sveltekit-normalize', '1');
	return response;
}

async function reroute(hook: Reroute, call: Call, event: RequestEvent): Promise<string> {
	call.rerouting = true;
	try {
		return await applyReroute(hook, event.url, event.fetch);
	} finally {
		call.rerouting = false;
	}
}

/** Finds the route and notes it on the event. A response ends the request before `handle`. */
export async function locate(
	site: Site,
	incoming: Incoming,
	call: Call,
	event: RequestEvent,
	target: RequestTarget
): Promise<Destination | Response> {
	const { app, settings, hooks } = site;
	const { pathname } = event.url;
	const rerouted = hooks.reroute ? await reroute(hooks.reroute, call, event) : pathname;
	const full = decoded(rerouted);
	if (full === undefined || (rerouted !== pathname && decoded(pathname) === undefined)) {
		return { fault: new StatusError(400, 'Malformed URI', `Failed to decode URI: ${pathname}`) };
	}
	const path = underBase(full, settings.base);
	if (path === undefined) return notFound();
	if (path.startsWith(`/${settings.appDir}/`)) return respondFromAppDir(site, path);

	// A prerendered route is not in a built server, so a reroute to one is answered by its file.
	if (rerouted !== pathname && !call.prerendering && target.kind !== 'route') {
		const file = await app.fetchFile?.(
			event.isDataRequest ? companionPath(path, DATA_FILE) : path,
			incoming
		);
		if (file) return file;
	}

	if (path.length > MAX_SEGMENTS && path.split('/').length > MAX_SEGMENTS + 1) {
		return {
			fault: new StatusError(
				414,
				'URI Too Long',
				`The path has more than ${MAX_SEGMENTS} segments.`
			)
		};
	}
	const match = site.router.match(path);
	if (target.kind === 'route') return routeModule(site, match?.route, match?.params ?? {});
	if (!match) return { fault: new StatusError(404, 'Not Found', `Not found: ${pathname}`) };
	event.route = { id: match.route.id };
	event.params = match.params;
	let plan: RoutePlan;
	try {
		plan = await site.plans.route(match.route);
	} catch (fault) {
		if (!match.route.page) throw fault;
		return { fault };
	}
	return enforceTrailingSlash(site, event, plan) ?? { plan };
}
