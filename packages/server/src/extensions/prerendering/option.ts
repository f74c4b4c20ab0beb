import type { MaybePromise } from '@kitlib/http';
import type { Extension } from '../../core/extension.js';
import type { CoreRouteOptions, LoadedRoute } from '../../core/routes/types.js';

/** Whether a route is rendered at build time. `'auto'` does that and also keeps it on the server. */
export type PrerenderOption = boolean | 'auto';

/** The options that pages, layouts and endpoints have in common. */
export interface RouteOptions extends CoreRouteOptions {
	prerender?: PrerenderOption;
	/** The parameters to prerender the route with. */
	entries?: () => MaybePromise<Array<Record<string, string>>>;
}

/** The `prerender` option of a route's page, which it may inherit from a layout. */
export function pagePrerender({ page }: LoadedRoute): PrerenderOption {
	return (page?.option('prerender') as PrerenderOption | undefined) ?? false;
}

/** The `prerender` option of a route's endpoint, if it exports one. */
export function endpointPrerender(route: LoadedRoute): PrerenderOption | undefined {
	const endpoint: RouteOptions | undefined = route.endpoint;
	return endpoint?.prerender;
}

/** Whether a route's page or its endpoint is prerendered. */
export function prerenderOption(route: LoadedRoute): PrerenderOption {
	return pagePrerender(route) || endpointPrerender(route) || false;
}

/** The message for a page that has actions and asks to be prerendered. */
export function actionsFault(id: string): string {
	return `Cannot prerender pages with actions. Set prerender to false for ${id}.`;
}

/** The extension that lets routes export `prerender` and `entries`. Every server has it. */
export function prerenderExports(): Extension {
	return {
		name: 'prerender options',
		exports: {
			prerender: {
				in: ['layout', 'layout.server', 'page', 'page.server', 'endpoint'],
				choices: [true, false, 'auto']
			},
			entries: { in: ['page', 'page.server', 'endpoint'] }
		},
		route(route) {
			const prerender = pagePrerender(route);
			if (!prerender || !route.page?.nodes.at(-1)?.server?.actions) return;
			return {
				page(context, next) {
					// With 'auto', a page that could not be prerendered is rendered for each request.
					if (prerender === 'auto' && !context.staticOutput) return next();
					throw new Error(actionsFault(route.definition.id));
				}
			};
		}
	};
}
