import { incomingOf, isRedirect, redirectResponse, statusOf } from '@kitlib/http';
import { reopenHeaders } from '@kitlib/http/server';
import type { PageLevels } from '@kitlib/load';
import type { Context } from '../context.js';
import { renderDocument } from '../document/document.js';
import { RenderFailure, type LevelData } from '../document/render.js';
import { readTarget } from '../request/url.js';
import { respondWithData } from './data.js';
import { staticErrorPage } from './error.js';
import { startLoads, type PageLoads } from './page-loads.js';

/** The nodes of the root layout and of the root error page. */
const ROOT_NODES = [0, 1];

/** Whether the browser renders the error page of an unknown path itself, and asks only for the root layout's data. */
function wantsRootData({ app, event }: Context): boolean {
	if (!event.isDataRequest || event.route.id !== null || !app.options.nodes?.[1]) return false;
	return readTarget(incomingOf(event).url, false).invalidated === '1';
}

/** The root error page inside the root layout, or the static error page if those fail too. */
export async function respondWithRootError(context: Context, thrown: unknown): Promise<Response> {
	const { app, progress } = context;
	const status = statusOf(thrown);
	if (status === 404 && wantsRootData(context))
		return respondWithData(context, await app.loader.chain(ROOT_NODES), '1');
	const error = await context.describeError(thrown);
	if (progress.isInErrorPage || !app.options.nodes?.[1])
		return staticErrorPage(context, status, error.message);
	progress.isInErrorPage = true;
	// The root layout may have loaded once already, for the page that failed.
	reopenHeaders(context.event);
	try {
		const chain = await app.loader.chain(ROOT_NODES);
		const shell = { status, csr: chain.csr, chain };
		if (!chain.ssr) return await renderDocument(context, shell);
		const loads = startLoads(context, chain.nodes.slice(0, 1), chain);
		const levels = await Promise.all(loads.levels);
		return await renderDocument(context, shell, { ...loads, chain, levels, status, error });
	} catch (caught) {
		const second = caught instanceof RenderFailure ? caught.error : caught;
		if (isRedirect(second)) return redirectResponse(second.status, second.location);
		const { message } = await context.describeError(second);
		return staticErrorPage(context, statusOf(second), message);
	}
}

/** The nearest error page above the level that failed. `levels` has the data of the layouts that did load. */
export async function respondWithNearestError(
	context: Context,
	page: PageLevels,
	loads: PageLoads,
	levels: LevelData[],
	thrown: unknown
): Promise<Response> {
	const { app } = context;
	const status = statusOf(thrown);
	const error = await context.describeError(thrown);
	const at = page.errors.slice(0, levels.length).findLastIndex((index) => index !== null);
	const errorNode = page.errors[at];
	if (errorNode == null || !app.options.nodes?.[errorNode])
		return staticErrorPage(context, status, error.message);

	const chain = await app.loader.chain([...page.layouts.slice(0, at + 1), errorNode]);
	const content = { ...loads, chain, levels: levels.slice(0, at + 1), status, error };
	try {
		const shell = { status, csr: chain.csr, chain };
		return await renderDocument(context, shell, chain.ssr ? content : undefined);
	} catch (second) {
		if (!(second instanceof RenderFailure)) throw second;
		const outside = levels.slice(0, Math.min(second.level, at));
		return respondWithNearestError(context, page, loads, outside, second.error);
	}
}
