import { text, type Params } from '@kitlib/http';
import { scriptLiteral } from '@kitlib/http/escape';
import type { ResolvedRoute } from '@kitlib/load';
import type { AppState } from '../context.js';
import type { CoreNode, CoreRoute } from '../routes/types.js';

/** Whether the browser must ask the server for a node's data. */
export function hasServerLoad(node: CoreNode | undefined): boolean {
	return !!(node?.server?.load || node?.server?.trailingSlash);
}

/** What a browser that has no list of routes needs in order to show this one. */
export async function resolvedRoute(
	app: AppState,
	route: CoreRoute | undefined,
	params: Params
): Promise<ResolvedRoute | null> {
	if (!route?.page) return null;
	const { layouts, errors, leaf } = route.page;
	const nodes: ResolvedRoute['nodes'] = {};
	for (const index of [...layouts, ...errors, leaf]) {
		if (index === null) continue;
		const node = await app.options.nodes?.[index]?.();
		if (!node?.module) continue;
		nodes[index] = {
			module: node.module,
			styles: node.styles ?? [],
			hasServerLoad: hasServerLoad(node)
		};
	}
	const { browserPage } = (await app.loader.route(route)).wrappers;
	return { id: route.id, params, page: { ...route.page, ...browserPage }, nodes };
}

/** A response that is a JavaScript module. */
export function moduleResponse(code: string, headers?: Record<string, string>): Response {
	return text(code, {
		headers: { 'content-type': 'application/javascript; charset=utf-8', ...headers }
	});
}

/** The answer to a request for `__route.js`. */
export async function routeModule(
	app: AppState,
	route: CoreRoute | undefined,
	params: Params
): Promise<Response> {
	return moduleResponse(
		`export default ${scriptLiteral(await resolvedRoute(app, route, params))};`
	);
}
