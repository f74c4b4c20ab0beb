import { resolveRoute } from '@kitlib/router-core';
import type { AppDescription, RouteDescription } from './app.js';
import type { Site } from './context.js';
import { endpointMethods, takesWrites } from './endpoint.js';
import type { RoutePlan } from './plans.js';
import { describeRemotes } from './remote.js';
import { hasServerLoad } from './route-module.js';

function faultOf({
	route: { id, endpointFile = id },
	page,
	endpoint
}: RoutePlan): string | undefined {
	if (page?.prerender === true && page.nodes.at(-1)?.server?.actions) {
		return `Cannot prerender pages with actions. Set prerender to false for ${id}.`;
	}
	if (!endpoint) return;
	if (endpoint.prerender && takesWrites(endpoint)) {
		return `Cannot prerender ${endpointFile}: a file cannot answer POST, PUT, PATCH or DELETE.`;
	}
	if (endpoint.prerender && endpoint.socket)
		return `Cannot prerender ${endpointFile}: a file cannot be a socket.`;
	if (page && (page.prerender || endpoint.prerender)) {
		return `Cannot prerender ${id}, which has both +page and +server files. Move one elsewhere.`;
	}
	const [ours, theirs] = [page?.config ?? {}, endpoint.config ?? {}];
	const differs = (key: string): boolean =>
		key in theirs && JSON.stringify(ours[key]) !== JSON.stringify(theirs[key]);
	if (Object.keys(ours).some(differs)) {
		return `The +page and +server files of ${id} are deployed together, so their config must agree.`;
	}
}

async function describeRoute(plan: RoutePlan, withEntries: boolean): Promise<RouteDescription> {
	const fault = faultOf(plan);
	if (fault) throw new Error(fault);
	const { route, page, endpoint, trailingSlash, guards = [], bodyLimits } = plan;
	const leaf = page?.nodes.at(-1);
	const prerender = page?.prerender || endpoint?.prerender || false;
	const generate = leaf?.universal?.entries ?? leaf?.server?.entries ?? endpoint?.entries;
	const entries = withEntries ? await generate?.() : undefined;
	return {
		id: route.id,
		pageMethods: !page ? [] : leaf?.server?.actions ? ['GET', 'POST'] : ['GET'],
		endpointMethods: endpointMethods(endpoint),
		prerender,
		ssr: page?.ssr ?? true,
		csr: page?.csr ?? true,
		trailingSlash,
		config: { ...endpoint?.config, ...page?.config },
		socket: !!endpoint?.socket,
		guards: guards.map(({ file = '' }) => file),
		bodyLimit: bodyLimits && Math.max(bodyLimits.page ?? 0, bodyLimits.endpoint ?? 0),
		entries: entries?.map((params) => resolveRoute(route.id, params))
	};
}

/** Loads every module, checks it, and says what a build needs to know. */
export async function describeApp(site: Site, withEntries: boolean): Promise<AppDescription> {
	const { app, plans } = site;
	const routes: RouteDescription[] = [];
	for (const route of app.routes)
		routes.push(await describeRoute(await plans.route(route), withEntries));
	const nodes = await Promise.all((app.nodes ?? []).map((node) => node()));
	return { routes, hasServerLoad: nodes.map(hasServerLoad), remotes: await describeRemotes(site) };
}
