import { incomingOf } from '@kitlib/http';
import type { Guard } from './app.js';
import type { Exchange } from './context.js';
import { respondWithData } from './data.js';
import { dispatch, goesToPage } from './dispatch.js';
import { renderDocument } from './document.js';
import { errorResponse } from './errors.js';
import { runGuards, type Guarded, type LoadedGuard } from './guards.js';
import type { Destination } from './locate.js';
import { respondWithRefusal, respondWithRootError } from './page.js';
import type { RoutePlan } from './plans.js';
import { checkFetchedWhilePrerendering } from './prerendering.js';
import { guardedFolder, loadGuards, placeOfFolder, runRecordedGuards } from './remote-guards.js';
import type { RequestTarget } from './request-target.js';

async function answer(
	exchange: Exchange,
	{ plan, fault }: Destination,
	target: RequestTarget
): Promise<Response> {
	const { site, call, event } = exchange;
	try {
		if (target.remote) return await target.remote.run(event);
		if (call.prerendering && call.depth > 0) checkFetchedWhilePrerendering(plan);
		if (plan) return await dispatch(exchange, plan, target.invalidated);
		if (event.isDataRequest && event.route.id !== null) throw fault;
		return await respondWithRootError(exchange, fault);
	} catch (thrown) {
		return errorResponse(site, event, thrown);
	}
}

/** The error page above a guard's folder. No load from inside the folder runs for it. */
function showRefusal(
	exchange: Exchange,
	plan: RoutePlan,
	target: RequestTarget,
	{ level = 0 }: Guard,
	error: unknown
): Promise<Response> | undefined {
	const { event } = exchange;
	if (!plan.page || level === 0) return;
	if (event.isDataRequest)
		return respondWithData(exchange, plan.page, target.invalidated, { level, error });
	if (!goesToPage(plan, incomingOf(event))) return;
	return respondWithRefusal(exchange, plan.route.page!, plan.page, { level, error });
}

/** The guards of the route. A call of a remote function has none: its page is only the client's word. */
async function guardsOf(
	{ site }: Exchange,
	{ plan }: Destination,
	{ remote }: RequestTarget
): Promise<LoadedGuard[]> {
	if (remote) return [];
	// The root error page shows the root layout's data, which a guard beside that layout protects.
	return plan ? (plan.guards ?? []) : [await site.plans.rootGuard()];
}

/** Runs the guards of the route, and inside them those of the remote function that the request is for. */
async function guarded(
	exchange: Exchange,
	destination: Destination,
	target: RequestTarget
): Promise<Response> {
	const { site, event, form } = exchange;
	const { plan } = destination;
	const around: Guarded = {
		guards: await guardsOf(exchange, destination, target),
		toPage: !!plan?.page,
		pass: (inner) => answer(inner, destination, target),
		refuse: plan && ((inner, guard, thrown) => showRefusal(inner, plan, target, guard, thrown))
	};
	if (!site.app.remote) return runGuards(exchange, around);

	const called = target.remote ?? form;
	const folder = called && guardedFolder(site, called.module);
	const ofFunction: Guarded = { ...around, guards: folder ? await loadGuards(folder) : [] };
	const pass: Guarded['pass'] = folder
		? (inner) => runRecordedGuards(inner, placeOfFolder(site, inner.event, folder), ofFunction)
		: around.pass;
	if (around.guards.length === 0) return pass(exchange);
	return runRecordedGuards(exchange, event, { ...around, pass });
}

/** What `resolve` does: the route's guards, and then the route. It never rejects. */
export function resolveRequest(
	exchange: Exchange,
	destination: Destination,
	target: RequestTarget
): Promise<Response> {
	const { site, call, event } = exchange;
	const { plan } = destination;
	const isShell =
		!target.remote && (call.prerendering?.fallback || site.settings.routerType === 'hash');
	if (plan?.page) exchange.form = site.app.remote?.findForm(event);
	const mayBeGuarded = target.remote || exchange.form || (plan ? plan.guards : site.app.rootGuard);
	if (!isShell && !mayBeGuarded) return answer(exchange, destination, target);
	const response = isShell
		? renderDocument(exchange, { status: 200, csr: true })
		: guarded(exchange, destination, target);
	return response.catch((thrown) => errorResponse(site, event, thrown));
}
