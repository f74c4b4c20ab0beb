import { incomingOf, isRedirect, isResponse } from '@kitlib/http';
import { giveConnectionContext } from '@kitlib/http/long-lived';
import { takeResponse } from '@kitlib/http/responses';
import { runStep } from '@kitlib/http/steps';
import type { Context } from '../context.js';
import type { RequestHandler } from '../routes/types.js';
import { redirectAnswer } from './error.js';

/** Runs an endpoint's handler, and gives a copy of its response. Errors are left to the caller. */
export async function respondWithEndpoint(
	context: Context,
	handler: RequestHandler
): Promise<Response> {
	const { event } = context;
	try {
		const { method } = incomingOf(event);
		const response = await runStep(event, { kind: 'endpoint', name: method }, () => handler(event));
		if (isResponse(response)) {
			giveConnectionContext(response, () => context.connectionContext());
			return takeResponse(event, response);
		}
		throw new Error(
			`The ${method} handler of ${event.route.id} must return a Response, such as json(data).`
		);
	} catch (thrown) {
		if (isRedirect(thrown)) return redirectAnswer(context, thrown, false);
		throw thrown;
	}
}
