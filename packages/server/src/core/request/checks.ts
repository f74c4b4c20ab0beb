import { checkOrigin } from '@kitlib/form-actions/server';
import { payloadTooLarge, type Incoming } from '@kitlib/http';
import type { Context } from '../context.js';
import type { OriginCheck } from '../extension.js';
import { goesToPage, routeClaim } from '../routes/page-or-endpoint.js';

/** Refuses a form post from another site, unless it goes to an endpoint that exports `csrf = false`. */
function refuseOtherSites(context: Context): Response | undefined {
	const { app, incoming, event, route } = context;
	let reason = '';
	const options: OriginCheck = {
		origin: context.target.url.origin,
		trustedOrigins: app.settings.trustedOrigins,
		log(message) {
			reason = message;
		}
	};
	const claim = context.claim ?? (route && routeClaim(route, incoming));
	const refusal = claim?.checkOrigin
		? claim.checkOrigin(incoming, options)
		: checkOrigin(incoming, options);
	if (!refusal) return;

	if (route?.endpoint?.csrf === false && !event.isDataRequest && !goesToPage(route, incoming)) {
		// Only the endpoint is exempt. Without the page, no hook can send this request to the page's actions.
		context.route = { ...route, page: undefined };
		return;
	}
	if (reason) console.warn(reason);
	return refusal;
}

function announcesBody(incoming: Incoming): boolean {
	return Number(incoming.header('content-length')) > 0 || !!incoming.header('transfer-encoding');
}

function applyBodyLimit({ incoming, route }: Context): void {
	if (!route?.bodyLimits) return;
	const limit = route.bodyLimits[goesToPage(route, incoming) ? 'page' : 'endpoint'];
	incoming.bodyLimit = limit ?? incoming.bodyLimit;
	// Other limits apply as the body is read. A limit of 0 refuses a body even if nobody reads it.
	if (incoming.bodyLimit === 0 && announcesBody(incoming)) throw payloadTooLarge(0);
}

/** Applies the origin check and the route's body limit. If it gives a response, that refuses the request. */
export function checkRequest(context: Context): Response | undefined {
	const refusal = refuseOtherSites(context);
	if (!refusal) applyBodyLimit(context);
	return refusal;
}
