import { checkOrigin } from '@kitlib/form-actions/server';
import type { ResolveOptions } from '@kitlib/hooks';
import { isRedirect, runStep, type Incoming, type RequestEvent } from '@kitlib/http';
import { applyPending, createEvent, finishResponse } from '@kitlib/http/server';
import { createEventFetch } from '@kitlib/load/server';
import { trimResponse } from './conditional.js';
import type { Call, Exchange, Site } from './context.js';
import { dispatch } from './dispatch.js';
import { renderDocument } from './document.js';
import { errorResponse, redirectAnswer } from './errors.js';
import { decoded, locate, type Destination } from './locate.js';
import { respondWithRootError } from './page.js';
import { beginPrerender, checkFetchedWhilePrerendering, markRoute } from './prerendering.js';
import { readTarget, underBase, type RequestTarget } from './request-target.js';

/** How deep `event.fetch` calls to the app itself may nest. */
const MAX_DEPTH = 10;

async function respondInternally(site: Site, incoming: Incoming, from: Call): Promise<Response> {
	const path = underBase(decoded(new URL(incoming.url).pathname) ?? '', site.settings.base);
	const file = path && (await site.app.fetchFile?.(path, incoming));
	if (file) return file;
	if (from.depth < MAX_DEPTH) return respond(site, incoming, { ...from, depth: from.depth + 1 });
	throw new Error(
		`event.fetch went ${MAX_DEPTH} requests deep at ${incoming.url}. Does a route fetch itself?`
	);
}

function makeEvent(
	site: Site,
	incoming: Incoming,
	call: Call,
	{ url, kind }: RequestTarget
): RequestEvent {
	const { app, settings, hooks } = site;
	const { platform, getClientAddress } = call;
	const event = createEvent(incoming, {
		url,
		platform,
		getClientAddress,
		around: app.around,
		dev: settings.dev
	});
	let fetcher: typeof fetch | undefined;
	event.fetch = (input, init) =>
		(fetcher ??= createEventFetch(event, {
			base: encodeURI(settings.base),
			handleFetch: hooks.handleFetch,
			internal: (inner) => respondInternally(site, inner, call)
		}))(input, init);
	event.isDataRequest = kind === 'data';
	event.isSubRequest = call.depth > 0;
	return event;
}

async function resolveRequest(
	exchange: Exchange,
	{ plan, fault }: Destination,
	target: RequestTarget
): Promise<Response> {
	const { site, call, event } = exchange;
	try {
		if (call.prerendering?.fallback || site.settings.routerType === 'hash') {
			return await renderDocument(exchange, { status: 200, csr: true });
		}
		if (call.prerendering && call.depth > 0) checkFetchedWhilePrerendering(plan);
		if (plan) return await dispatch(exchange, plan, target.invalidated);
		if (event.isDataRequest && event.route.id !== null) throw fault;
		return await respondWithRootError(exchange, fault);
	} catch (thrown) {
		return errorResponse(site, event, thrown);
	}
}

/** Takes a request through every step, from its URL to its last header. It never rejects. */
export async function respond(site: Site, incoming: Incoming, call: Call): Promise<Response> {
	const { settings, hooks } = site;
	const target = readTarget(incoming.url, settings.routerResolution === 'server');
	const event = makeEvent(site, incoming, call, target);
	let destination: Destination | undefined;
	let response: Response;
	try {
		const refusal = checkOrigin(incoming, {
			origin: target.url.origin,
			trustedOrigins: settings.trustedOrigins
		});
		const found =
			refusal ??
			(call.prerendering?.fallback
				? { fault: null }
				: await locate(site, incoming, call, event, target));
		if (found instanceof Response) return trimResponse(incoming, found);
		destination = found;

		const { plan } = found;
		if (call.prerendering && call.depth === 0 && !(await beginPrerender(site, call, event, plan))) {
			return new Response(null, { status: 204 });
		}
		if (call.emulate) {
			const { config = {}, prerender = false } = plan?.page ?? plan?.endpoint ?? {};
			event.platform = await call.emulate({ config, prerender });
		}

		const resolve = async (given: RequestEvent, options: ResolveOptions = {}): Promise<Response> =>
			applyPending(
				event,
				await resolveRequest({ site, call, event: given, options }, found, target)
			);
		const { handle } = hooks;
		response = await (handle
			? runStep(event, { kind: 'handle' }, () => handle({ event, resolve }))
			: resolve(event));
		if (!(response instanceof Response)) {
			throw new Error(
				'handle must return a Response. Is a `return` missing before resolve(event)?'
			);
		}
	} catch (thrown) {
		const answer = isRedirect(thrown)
			? redirectAnswer(event, thrown, !!destination?.plan?.page)
			: await errorResponse(site, event, thrown);
		response = applyPending(event, answer, true);
	}
	response = finishResponse(event, response);
	if (call.prerendering && call.depth > 0) response = markRoute(response, event.route.id);
	return trimResponse(incoming, response);
}
