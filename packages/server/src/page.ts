import type { ActionResult } from '@kitlib/form-actions';
import { actionResponse, runAction, wantsActionResult } from '@kitlib/form-actions/server';
import {
	companionPath,
	DATA_FILE,
	incomingOf,
	isRedirect,
	redirectResponse,
	statusOf,
	type RequestEvent
} from '@kitlib/http';
import { reopenHeaders } from '@kitlib/http/server';
import type { PageLevels } from '@kitlib/load';
import type { Exchange, Failure } from './context.js';
import { dataRedirect, dataResponse, respondWithData } from './data.js';
import { renderDocument, RenderFailure, type LevelData } from './document.js';
import { showError, staticErrorPage } from './errors.js';
import { startLoads, type PageLoads } from './page-loads.js';
import type { PagePlan } from './plans.js';
import type { RemoteCall } from './remote-types.js';
import { readTarget } from './request-target.js';

function keepDataFile({ call, event }: Exchange, response: Response): void {
	const path = companionPath(event.url.pathname, DATA_FILE);
	call.prerendering?.dependencies.set(path, { response, routeId: null });
}

/** Whether the browser is drawing a missing path's error page itself, and asks for the root layout's data alone. */
function wantsRootData({ site, event }: Exchange): boolean {
	if (!event.isDataRequest || event.route.id !== null || !site.app.nodes?.[1]) return false;
	return readTarget(incomingOf(event).url, false).invalidated === '1';
}

/** The root error page inside the root layout, or the static one if those fail too. */
export async function respondWithRootError(exchange: Exchange, thrown: unknown): Promise<Response> {
	const { site, event, call } = exchange;
	const status = statusOf(thrown);
	if (status === 404 && wantsRootData(exchange))
		return respondWithData(exchange, await site.plans.page([0, 1]), '1');
	const error = await showError(site, event, thrown);
	if (call.insideErrorPage || !site.app.nodes?.[1])
		return staticErrorPage(site, status, error.message);
	call.insideErrorPage = true;
	// The root layout may have loaded once already, for the page that failed.
	reopenHeaders(event);
	try {
		const plan = await site.plans.page([0, 1]);
		if (!plan.ssr) return await renderDocument(exchange, { status, csr: plan.csr, plan });
		const loads = startLoads(exchange, plan.nodes.slice(0, 1), plan);
		const levels = await Promise.all(loads.levels);
		return await renderDocument(
			exchange,
			{ status, csr: plan.csr, plan },
			{ ...loads, plan, levels, status, error }
		);
	} catch (caught) {
		const second = caught instanceof RenderFailure ? caught.error : caught;
		if (isRedirect(second)) return redirectResponse(second.status, second.location);
		return staticErrorPage(site, statusOf(second), (await showError(site, event, second)).message);
	}
}

/** The nearest error page above the level that failed, inside the layouts that did load. */
async function respondWithNearestError(
	exchange: Exchange,
	page: PageLevels,
	loads: PageLoads,
	levels: LevelData[],
	thrown: unknown
): Promise<Response> {
	const { site, event } = exchange;
	const status = statusOf(thrown);
	const error = await showError(site, event, thrown);
	const { layouts, errors } = page;
	const at = errors.slice(0, levels.length).findLastIndex((index) => index !== null);
	if (at < 0 || !site.app.nodes?.[errors[at]!]) return staticErrorPage(site, status, error.message);
	const plan = await site.plans.page([...layouts.slice(0, at + 1), errors[at]!]);
	const content = { ...loads, plan, levels: levels.slice(0, at + 1), status, error };
	try {
		return await renderDocument(
			exchange,
			{ status, csr: plan.csr, plan },
			plan.ssr ? content : undefined
		);
	} catch (second) {
		if (!(second instanceof RenderFailure)) throw second;
		return respondWithNearestError(
			exchange,
			page,
			loads,
			levels.slice(0, Math.min(second.level, at)),
			second.error
		);
	}
}

async function renderPage(
	exchange: Exchange,
	page: PageLevels,
	plan: PagePlan,
	action?: ActionResult,
	failure: Failure | undefined = action?.type === 'error'
		? { level: plan.nodes.length - 1, error: action.error }
		: undefined
): Promise<Response> {
	const status = failure
		? statusOf(failure.error)
		: action?.type === 'failure'
			? action.status
			: 200;
	const shell = { status, csr: plan.csr, plan };
	// A prerendered shell still needs its data file.
	if (!plan.ssr && !exchange.call.prerendering) return renderDocument(exchange, shell);

	const loads = startLoads(
		exchange,
		failure ? plan.nodes.slice(0, failure.level) : plan.nodes,
		plan
	);
	const levels: LevelData[] = [];
	try {
		for (const level of loads.levels) levels.push(await level);
		if (failure) throw failure.error;
	} catch (thrown) {
		if (!isRedirect(thrown)) return respondWithNearestError(exchange, page, loads, levels, thrown);
		if (loads.file) keepDataFile(exchange, dataRedirect(thrown.location));
		return redirectResponse(thrown.status, thrown.location);
	}

	// A page with no script of its own may still be reached by the router of another.
	if (loads.file) keepDataFile(exchange, dataResponse(loads.file.nodes, loads.file.serializer));
	const form = action && 'data' in action ? action.data : undefined;
	try {
		return await renderDocument(
			exchange,
			shell,
			plan.ssr ? { ...loads, plan, levels, status, form } : undefined
		);
	} catch (thrown) {
		if (!(thrown instanceof RenderFailure)) throw thrown;
		return respondWithNearestError(
			exchange,
			page,
			loads,
			levels.slice(0, thrown.level),
			thrown.error
		);
	}
}

async function respondWithActionResult(
	{ site, event }: Exchange,
	result: ActionResult
): Promise<Response> {
	try {
		if (result.type === 'error') throw result.error;
		return actionResponse(result, { transport: site.hooks.transport, routeId: event.route.id });
	} catch (thrown) {
		return actionResponse({
			type: 'error',
			status: statusOf(thrown),
			error: await showError(site, event, thrown)
		});
	}
}

/** Answers a request that a guard has refused, with the nearest error page outside that guard. */
export function respondWithRefusal(
	exchange: Exchange,
	page: PageLevels,
	plan: PagePlan,
	failure: Failure
): Promise<Response> {
	if (!wantsActionResult(exchange.event))
		return renderPage(exchange, page, plan, undefined, failure);
	return respondWithActionResult(exchange, { type: 'error', error: failure.error });
}

/** Runs a remote form that was posted without JavaScript. The form itself keeps its result for the page. */
function postForm(event: RequestEvent, form: RemoteCall<void>): Promise<ActionResult> {
	return form.run(event).then(
		() => ({ type: 'success', status: 200 }),
		(error) =>
			isRedirect(error)
				? { type: 'redirect', status: error.status, location: error.location }
				: { type: 'error', error }
	);
}

/** Answers a GET, HEAD or POST of a page. */
export async function respondWithPage(
	exchange: Exchange,
	page: PageLevels,
	plan: PagePlan
): Promise<Response> {
	const { event } = exchange;
	const actions = plan.nodes.at(-1)?.server?.actions;
	let action: ActionResult | undefined;
	if (incomingOf(event).method === 'POST') {
		action = await (exchange.form ? postForm(event, exchange.form) : runAction(event, actions));
		if (wantsActionResult(event)) return respondWithActionResult(exchange, action);
		if (action.type === 'redirect') return redirectResponse(action.status, action.location);
	}
	try {
		// With 'auto', a page that could not be prerendered is rendered for each request.
		if (actions && (plan.prerender === true || (plan.prerender && exchange.call.prerendering))) {
			throw new Error(
				`Cannot prerender pages with actions. Set prerender to false for ${event.route.id}.`
			);
		}
		return await renderPage(exchange, page, plan, action);
	} catch (thrown) {
		if (isRedirect(thrown)) return redirectResponse(thrown.status, thrown.location);
		return respondWithRootError(exchange, thrown);
	}
}
