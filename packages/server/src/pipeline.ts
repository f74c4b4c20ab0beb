import { runHandle, type Handle } from '@kitlib/hooks';
import {
	copyResponse,
	hostLasting,
	isRedirect,
	isResponse,
	runStep,
	underBase,
	type Incoming,
	type MaybePromise,
	type RequestEvent
} from '@kitlib/http';
import { applyPending, createEvent, finishResponse, reopenHeaders } from '@kitlib/http/server';
import { createEventFetch } from '@kitlib/load/server';
import { admit } from './admission.js';
import { trimResponse } from './conditional.js';
import type { Call, Site } from './context.js';
import { errorResponse, redirectAnswer } from './errors.js';
import { GuardRecord } from './guard-record.js';
import { lastingHost, openSocket } from './lasting.js';
import { decoded, locate, type Destination } from './locate.js';
import { beginPrerender, forRerouteFetch, keepRerouteAnswer, markRoute } from './prerendering.js';
import { switchOffProxyBuffering } from './proxy-buffering.js';
import { beginRemote } from './remote.js';
import { readTarget, type RequestTarget } from './request-target.js';
import { resolveRequest } from './resolve.js';
import { isPrivateRoute, keepFromSharedCaches } from './shared-caches.js';

/** How deep `event.fetch` calls to the app itself may nest. */
const MAX_DEPTH = 10;

async function respondInternally(site: Site, incoming: Incoming, from: Call): Promise<Response> {
	const path = underBase(decoded(new URL(incoming.url).pathname) ?? '', site.settings.base);
	const file = path && (await site.app.fetchFile?.(path, incoming));
	if (file) return file;
	if (from.depth < MAX_DEPTH)
		return respond(site, incoming, {
			...from,
			...(from.rerouting && forRerouteFetch(from)),
			depth: from.depth + 1,
			upgrade: undefined,
			connection: undefined
		});
	throw new Error(
		`event.fetch went ${MAX_DEPTH} requests deep at ${incoming.url}. Does a route fetch itself?`
	);
}

function makeEvent(
	site: Site,
	incoming: Incoming,
	call: Call,
	{ url, kind, remote }: RequestTarget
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
	event.isRemoteRequest = !!remote;
	if (app.remote) beginRemote(site, call, event);
	return event;
}

/** Whether a request's route takes WebSockets. One that fails to load counts, so that its error is seen. */
export async function hasSocket(site: Site, incoming: Incoming): Promise<boolean> {
	const [call, target] = [{ depth: 0 }, readTarget(incoming.url, false)];
	const event = makeEvent(site, incoming, call, target);
	return locate(site, incoming, call, event, target).then(
		(found) => !isResponse(found) && !!found.plan?.endpoint?.socket,
		() => event.route.id !== null
	);
}

/** Takes a request through every step, from its URL to its last header. It never rejects. */
export function respond(site: Site, incoming: Incoming, call: Call): Promise<Response> {
	let target = readTarget(incoming.url, site.settings.routerResolution === 'server');
	const remote = target.kind === 'own' && site.app.remote?.findCall(incoming, target.url);
	if (remote) target = { ...target, url: remote.url, remote };
	const event = makeEvent(site, incoming, call, target);
	return runStep(event, { kind: 'request' }, () => answer(site, incoming, call, event, target));
}

/** Runs the app's `handle` around the route. The response that it gives is ours to change. */
async function handleRequest(
	site: Site,
	call: Call,
	event: RequestEvent,
	destination: Destination,
	target: RequestTarget
): Promise<Response> {
	let hasResolved = false;
	const resolve: Parameters<Handle>[0]['resolve'] = async (given, options = {}) => {
		// A hook may resolve twice, to try again for example, and drop the first response.
		if (hasResolved) reopenHeaders(event);
		hasResolved = true;
		const response = await runStep(given, { kind: 'resolve' }, () =>
			resolveRequest({ site, call, event: given, options }, destination, target)
		);
		return applyPending(event, response, true);
	};
	const { handle } = site.hooks;
	const response = await (handle
		? runStep(event, { kind: 'handle' }, () => runHandle(handle, { event, resolve }))
		: resolve(event));
	if (!isResponse(response)) {
		throw new Error('handle must return a Response. Is a `return` missing before resolve(event)?');
	}
	hostLasting(response, () => lastingHost(site, call, event));
	return response;
}

async function answer(
	site: Site,
	incoming: Incoming,
	call: Call,
	event: RequestEvent,
	target: RequestTarget
): Promise<Response> {
	let destination: Destination | undefined;

	function finish(given: Response): MaybePromise<Response> {
		const response = finishResponse(event, given);
		if (call.connection)
			return openSocket(call, response).catch((thrown) => errorResponse(site, event, thrown));
		const plan = destination?.plan;
		if (call.rerouteAnswers) keepRerouteAnswer(call, event, plan, response);
		if (call.prerendering && call.depth > 0) markRoute(response, event.route.id);
		const hasGuardedResults = site.app.remote && GuardRecord.of(event).isPrivate;
		if (isPrivateRoute(plan) || hasGuardedResults) keepFromSharedCaches(response.headers);
		switchOffProxyBuffering(response);
		return trimResponse(incoming, response);
	}

	try {
		const found = call.prerendering?.fallback
			? { fault: null }
			: await admit(site, incoming, call, event, target);
		if (isResponse(found)) return trimResponse(incoming, copyResponse(found));
		destination = found;

		const { plan } = found;
		if (call.prerendering && call.depth === 0 && !(await beginPrerender(site, call, event, plan))) {
			return new Response(null, { status: 204 });
		}
		if (call.emulate) {
			const { config = {}, prerender = false } = plan?.page ?? plan?.endpoint ?? {};
			event.platform = await call.emulate({ config, prerender });
		}

		return finish(await handleRequest(site, call, event, found, target));
	} catch (thrown) {
		const instead = isRedirect(thrown)
			? redirectAnswer(event, thrown, !!destination?.plan?.page)
			: await errorResponse(site, event, thrown);
		return finish(applyPending(event, instead, true));
	}
}
