import { checkOrigin } from '@kitlib/form-actions/server';
import { isResponse, payloadTooLarge, type Incoming, type RequestEvent } from '@kitlib/http';
import { checkSocketOrigin, isUpgrade } from '@kitlib/realtime';
import type { Call, Site } from './context.js';
import { goesToPage } from './dispatch.js';
import { locate, type Destination } from './locate.js';
import { locateCaller } from './remote.js';
import type { RequestTarget } from './request-target.js';

function announcesBody(incoming: Incoming): boolean {
	return Number(incoming.header('content-length')) > 0 || !!incoming.header('transfer-encoding');
}

/** Finds where a request goes, and applies that route's origin check and body limit. A response ends it before `handle`. */
export async function admit(
	site: Site,
	incoming: Incoming,
	call: Call,
	event: RequestEvent,
	target: RequestTarget
): Promise<Destination | Response> {
	// A remote function checks the origin itself, and more strictly.
	if (target.remote) return locateCaller(site, event).then(() => ({}));
	let reason = '';
	const origins = {
		origin: target.url.origin,
		trustedOrigins: site.settings.trustedOrigins,
		log: (message: string) => void (reason = message)
	};
	let found = await locate(site, incoming, call, event, target);
	const plan = isResponse(found) ? undefined : found.plan;
	const refusal =
		plan?.endpoint?.socket && isUpgrade(incoming)
			? checkSocketOrigin(incoming, origins)
			: checkOrigin(incoming, origins);

	if (refusal) {
		if (plan?.endpoint?.csrf !== false || event.isDataRequest || goesToPage(plan, incoming)) {
			console.warn(reason);
			return refusal;
		}
		// The exemption is the endpoint's, whatever a hook does to the request.
		found = { plan: { ...plan, page: undefined } };
	}
	if (plan?.bodyLimits) {
		incoming.bodyLimit =
			plan.bodyLimits[goesToPage(plan, incoming) ? 'page' : 'endpoint'] ?? incoming.bodyLimit;
		// Other limits hold as the body is read. This one says that the route takes no body at all.
		if (incoming.bodyLimit === 0 && announcesBody(incoming)) throw payloadTooLarge(0);
	}
	return found;
}
