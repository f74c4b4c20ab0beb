import type { ActionResult } from '@kitlib/form-actions';
import { wantsActionResult } from '@kitlib/form-actions/server';
import { incomingOf, isRedirect, redirectResponse, statusOf } from '@kitlib/http';
import { companionPath, DATA_FILE } from '@kitlib/http/paths';
import type { Context } from '../context.js';
import { renderDocument } from '../document/document.js';
import { RenderFailure, type LevelData } from '../document/render.js';
import { goesToPage } from '../routes/page-or-endpoint.js';
import type { PreparedPage } from '../routes/route-loader.js';
import { respondWithActionResult, runPageAction } from './action.js';
import { dataRedirect, dataResponse } from './data-format.js';
import { respondWithData } from './data.js';
import { respondWithNearestError, respondWithRootError } from './error-page.js';
import type { Failure } from './loads.js';
import { startLoads } from './page-loads.js';

/** Answers a GET, HEAD or POST of a page: first the action, then the loads, then the document. */
export async function respondWithPage(context: Context, page: PreparedPage): Promise<Response> {
	const { event } = context;
	const action =
		incomingOf(event).method === 'POST' ? await runPageAction(context, page) : undefined;
	if (action && wantsActionResult(event)) return respondWithActionResult(context, action);
	if (action?.type === 'redirect') return redirectResponse(action.status, action.location);

	const failure =
		action?.type === 'error' ? { level: page.nodes.length - 1, error: action.error } : undefined;
	const wrapper = context.wrappers.page;
	try {
		return await (wrapper
			? wrapper(context, (inner) => loadAndRender(inner, page, action, failure))
			: loadAndRender(context, page, action, failure));
	} catch (thrown) {
		if (isRedirect(thrown)) return redirectResponse(thrown.status, thrown.location);
		return respondWithRootError(context, thrown);
	}
}

/**
 * Answers a request for a page or for its data as if one level had failed. No load from that level on
 * runs. It gives nothing for any other request, or if no layout is left to show the error in.
 */
export function respondWithFailure(
	context: Context,
	failure: Failure
): Promise<Response> | undefined {
	const { event, route } = context;
	if (!route?.page || failure.level === 0) return;
	if (event.isDataRequest)
		return respondWithData(context, route.page, context.target.invalidated, failure);
	if (!goesToPage(route, incomingOf(event))) return;
	if (wantsActionResult(event))
		return respondWithActionResult(context, { type: 'error', error: failure.error });
	return loadAndRender(context, route.page, undefined, failure);
}

function statusOfPage(action: ActionResult | undefined, failure: Failure | undefined): number {
	if (failure) return statusOf(failure.error);
	return action?.type === 'failure' ? action.status : 200;
}

function addDataFile({ staticOutput, event }: Context, response: Response): void {
	staticOutput?.addFile(companionPath(event.url.pathname, DATA_FILE), response);
}

async function loadAndRender(
	context: Context,
	page: PreparedPage,
	action: ActionResult | undefined,
	failure: Failure | undefined
): Promise<Response> {
	const status = statusOfPage(action, failure);
	const shell = { status, csr: page.csr, chain: page };
	// An empty page that is saved as a file still runs its loads, to make its `__data.json`.
	if (!page.ssr && !context.staticOutput) return renderDocument(context, shell);

	const nodes = failure ? page.nodes.slice(0, failure.level) : page.nodes;
	const loads = startLoads(context, nodes, page);
	const { dataFile } = loads;
	const levels: LevelData[] = [];
	try {
		for (const level of loads.levels) levels.push(await level);
		if (failure) throw failure.error;
	} catch (thrown) {
		if (!isRedirect(thrown))
			return respondWithNearestError(context, page.levels, loads, levels, thrown);
		if (dataFile) addDataFile(context, dataRedirect(thrown.location));
		return redirectResponse(thrown.status, thrown.location);
	}

	// Even a page with no script needs this file, because another page's router may navigate to it.
	if (dataFile) addDataFile(context, dataResponse(dataFile.nodes, dataFile.serializer));
	const form = action && 'data' in action ? action.data : undefined;
	try {
		const content = page.ssr ? { ...loads, chain: page, levels, status, form } : undefined;
		return await renderDocument(context, shell, content);
	} catch (thrown) {
		if (!(thrown instanceof RenderFailure)) throw thrown;
		const outside = levels.slice(0, thrown.level);
		return respondWithNearestError(context, page.levels, loads, outside, thrown.error);
	}
}
