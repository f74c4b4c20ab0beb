import { companionPath, incomingOf, ROUTE_FILE, type RequestEvent } from '@kitlib/http';
import { forbidSearch } from '@kitlib/load';
import type { Call, Site } from './context.js';
import { prerenderFault } from './guards.js';
import type { RoutePlan } from './plans.js';
import { routeModule } from './route-module.js';

/** Tells a prerendered page which route answered one of its fetches. Empty if none did. */
export const ROUTE_HEADER = 'x-sveltekit-routeid';

/** Whether a URL that the crawler asks for is one to render. It prepares the request if so. */
export async function beginPrerender(
	site: Site,
	call: Call,
	event: RequestEvent,
	plan: RoutePlan | undefined
): Promise<boolean> {
	const prerendering = call.prerendering!;
	prerendering.routeId = event.route.id;
	if (!plan) return true;
	prerendering.inherited = plan.page ? plan.page.prerender : plan.endpoint?.prerender;
	prerendering.skipped = !prerendering.inherited;
	if (prerendering.skipped) return false;

	if (plan.page && site.settings.routerResolution === 'server') {
		const response = await routeModule(site, plan.route, event.params);
		prerendering.dependencies.set(companionPath(event.url.pathname, ROUTE_FILE), {
			response,
			routeId: null
		});
	}
	forbidSearch(event.url);
	return true;
}

/** Throws if a prerendered page fetches an endpoint that has said it must run for each request. */
export function checkFetchedWhilePrerendering(plan: RoutePlan | undefined): void {
	const fault = plan?.guards && prerenderFault(plan.route.id, plan.guards);
	if (fault) throw new Error(fault);
	if (plan?.page || plan?.endpoint?.prerender !== false) return;
	throw new Error(`${plan.route.id} is not prerenderable, but a prerendered page fetches it.`);
}

/** `reroute` runs for every URL, so it may ask any endpoint, also one that is not for prerendering. */
export function forRerouteFetch({ prerendering, rerouteAnswers }: Call): Partial<Call> {
	return { prerendering: undefined, rerouteAnswers: prerendering?.dependencies ?? rerouteAnswers };
}

/** The browser's `reroute` will make the same request, so the answer of a prerendered endpoint is kept. */
export function keepRerouteAnswer(
	call: Call,
	event: RequestEvent,
	plan: RoutePlan | undefined,
	response: Response
): void {
	if (!plan?.endpoint?.prerender || incomingOf(event).method !== 'GET') return;
	call.rerouteAnswers?.set(event.url.pathname, {
		response: response.clone(),
		routeId: plan.route.id
	});
}

/** Notes on a response which route made it. */
export function markRoute(response: Response, routeId: string | null): void {
	response.headers.set(ROUTE_HEADER, encodeURI(routeId ?? ''));
}
