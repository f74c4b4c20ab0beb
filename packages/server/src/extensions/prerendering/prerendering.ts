import { incomingOf } from '@kitlib/http';
import { companionPath, ROUTE_FILE } from '@kitlib/http/paths';
import { forbidSearch } from '@kitlib/load';
import type { Extension, RequestContext, StaticOutput } from '../../core/extension.js';
import type { HostOptions } from '../../core/options.js';
import type { ServerSettings } from '../../core/settings.js';
import { endpointPrerender, pagePrerender } from './option.js';

/** A response to be saved as a file. */
export interface PrerenderedResponse {
	response: Response;
	/** The route that made it, or `null` if none matched. */
	routeId: string | null;
}

/** What is gathered while one URL is prerendered. The requests that its page makes share it. */
export interface PrerenderJob {
	/** Whether the page is the fallback: an empty shell that must work at any URL. */
	isFallback: boolean;
	dependencies: Map<string, PrerenderedResponse>;
	/** The route that answered, once it is known. */
	routeId: string | null;
	/** Whether the route turned out not to be for prerendering. */
	isSkipped: boolean;
}

/** What is passed with a request that is to be prerendered. */
export interface PrerenderHost extends HostOptions {
	job?: PrerenderJob;
}

/** Tells a prerendered page which route answered one of its fetches. It is empty if none did. */
const ROUTE_HEADER = 'x-sveltekit-routeid';

function jobOf(context: RequestContext): PrerenderJob {
	const { job }: PrerenderHost = context.host;
	if (job) return job;
	throw new Error('A request to prerender must come with its job.');
}

function refuseNonces({ template, csp }: ServerSettings): void {
	const problem = 'A prerendered page cannot have a nonce.';
	if (template.includes('%sveltekit.nonce%'))
		throw new Error(`${problem} Remove %sveltekit.nonce% from app.html.`);
	const directives = [...Object.values(csp.directives), ...Object.values(csp.reportOnly)];
	if (csp.mode === 'nonce' && directives.some(Boolean))
		throw new Error(`${problem} Set csp.mode to 'auto' or 'hash'.`);
}

function staticOutputOf(context: RequestContext): StaticOutput {
	const { isFallback, dependencies } = jobOf(context);
	return {
		anyUrl: isFallback,
		loadOptions: { prerendering: true },
		checkDocument: () => refuseNonces(context.server.settings),
		addFile: (path, response) => void dependencies.set(path, { response, routeId: null }),
		// The browser will make the same request when it navigates to this page, so the response is saved too.
		onFetch(url, response) {
			const routeId = response.headers.get(ROUTE_HEADER);
			if (routeId === null) return;
			dependencies.set(url.pathname, {
				response: response.clone(),
				routeId: decodeURI(routeId) || null
			});
		}
	};
}

/** Prepares the request for the URL that the crawler asked for. It gives a response if the route is to be skipped. */
async function beginPage(context: RequestContext): Promise<Response | undefined> {
	const { event, route, server } = context;
	const job = jobOf(context);
	job.routeId = event.route.id;
	if (!route) return;
	job.isSkipped = !(route.page ? pagePrerender(route) : endpointPrerender(route));
	if (job.isSkipped) return new Response(null, { status: 204 });

	if (route.page && server.settings.routerResolution === 'server') {
		const response = await server.routeModule(route.definition, event.params);
		context.staticOutput?.addFile(companionPath(event.url.pathname, ROUTE_FILE), response);
	}
	forbidSearch(event.url);
}

/** The browser's `reroute` will make the same request, so the response of a prerendered endpoint is saved. */
function saveRerouteResponse(context: RequestContext, response: Response): void {
	const { event, route } = context;
	if (!route || !endpointPrerender(route) || incomingOf(event).method !== 'GET') return;
	jobOf(context).dependencies.set(event.url.pathname, {
		response: response.clone(),
		routeId: route.definition.id
	});
}

/** The extension that renders URLs to be saved as files. Only the requests of a build pass through it. */
export function prerendering(): Extension {
	return {
		name: 'prerendering',

		begin(context) {
			// `reroute` runs for every URL, so it may fetch any endpoint, even one that is not for prerendering.
			if (!context.isFetchedByReroute) context.staticOutput = staticOutputOf(context);
		},

		beforeHandle: (context) => (context.event.isSubRequest ? undefined : beginPage(context)),

		route(route) {
			if (route.page || endpointPrerender(route) !== false) return;
			return {
				resolve(context, next) {
					if (!context.staticOutput) return next();
					const { id } = route.definition;
					throw new Error(`${id} is not prerenderable, but a prerendered page fetches it.`);
				}
			};
		},

		finish(context, response) {
			const { event } = context;
			if (context.isFetchedByReroute) saveRerouteResponse(context, response);
			else if (event.isSubRequest)
				response.headers.set(ROUTE_HEADER, encodeURI(event.route.id ?? ''));
		}
	};
}
