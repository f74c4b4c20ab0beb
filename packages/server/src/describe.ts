import { resolveRoute } from '@kitlib/router-core';
import { hasServerLoad } from './core/answers/route-module.js';
import type { ServerContext } from './core/extension.js';
import { actionsOf, HTTP_METHODS } from './core/routes/methods.js';
import type { CoreEndpoint, LoadedPage, LoadedRoute } from './core/routes/types.js';
import type { AppDescription, RouteDescription } from './description.js';
import type { GuardedRoute } from './extensions/guards/types.js';
import {
	actionsFault,
	endpointPrerender,
	pagePrerender,
	prerenderOption,
	type RouteOptions
} from './extensions/prerendering/option.js';
import { socketOf } from './extensions/sockets.js';
import type { BareServerApp } from './types.js';

/** The message that says why a route cannot be built, or nothing if it can. */
function faultOf(route: LoadedRoute): string | undefined {
	const { page, endpoint } = route;
	const { id, endpointFile = id } = route.definition;
	if (page && actionsOf(page) && pagePrerender(route) === true) return actionsFault(id);
	if (!endpoint) return;
	const takesWrites = endpoint.POST || endpoint.PUT || endpoint.PATCH || endpoint.DELETE;
	if (endpointPrerender(route) && takesWrites) {
		return `Cannot prerender ${endpointFile}: a file cannot answer POST, PUT, PATCH or DELETE.`;
	}
	if (endpointPrerender(route) && socketOf(route))
		return `Cannot prerender ${endpointFile}: a file cannot be a socket.`;
	if (page && prerenderOption(route)) {
		return `Cannot prerender ${id}, which has both +page and +server files. Move one elsewhere.`;
	}
	const [ofPage, ofEndpoint] = [page?.config ?? {}, endpoint.config ?? {}];
	const differs = (key: string): boolean =>
		key in ofEndpoint && JSON.stringify(ofPage[key]) !== JSON.stringify(ofEndpoint[key]);
	if (Object.keys(ofPage).some(differs)) {
		return `The +page and +server files of ${id} are deployed together, so their config must agree.`;
	}
}

function pageMethods(page: LoadedPage | undefined): RouteDescription['pageMethods'] {
	if (!page) return [];
	return actionsOf(page) ? ['GET', 'POST'] : ['GET'];
}

function endpointMethods(endpoint: CoreEndpoint | undefined): RouteDescription['endpointMethods'] {
	const named = HTTP_METHODS.filter((method) => endpoint?.[method]);
	return endpoint?.fallback ? [...named, '*'] : named;
}

async function describeRoute(route: LoadedRoute, withEntries: boolean): Promise<RouteDescription> {
	const fault = faultOf(route);
	if (fault) throw new Error(fault);
	const { page, endpoint, trailingSlash, bodyLimits } = route;
	const { id, guards = [] }: GuardedRoute = route.definition;
	const leaf = page?.nodes.at(-1);
	const modules: Array<RouteOptions | undefined> = [leaf?.universal, leaf?.server, endpoint];
	const generate = modules.find((module) => module?.entries)?.entries;
	const entries = withEntries ? await generate?.() : undefined;
	return {
		id,
		pageMethods: pageMethods(page),
		endpointMethods: endpointMethods(endpoint),
		prerender: prerenderOption(route),
		ssr: page?.ssr ?? true,
		csr: page?.csr ?? true,
		trailingSlash,
		config: { ...endpoint?.config, ...page?.config },
		socket: !!socketOf(route),
		guards: guards.map(({ file = '' }) => file),
		bodyLimit: bodyLimits && Math.max(bodyLimits.page ?? 0, bodyLimits.endpoint ?? 0),
		entries: entries?.map((params) => resolveRoute(id, params))
	};
}

/** Loads every module, checks it, and says what a build needs to know. */
export async function describeApp(
	server: ServerContext,
	{ nodes = [], extensions = [] }: Pick<BareServerApp, 'nodes' | 'extensions'>,
	withEntries: boolean
): Promise<AppDescription> {
	const routes: RouteDescription[] = [];
	for (const route of server.routes)
		routes.push(await describeRoute(await server.loadRoute(route), withEntries));
	const loaded = await Promise.all(nodes.map((node) => node()));
	const description = { routes, hasServerLoad: loaded.map(hasServerLoad), remotes: {} };
	for (const extension of extensions)
		Object.assign(description, await extension.describe?.(server));
	return description;
}
