import type { Incoming } from '@kitlib/http';
import { copyResponse } from '@kitlib/http/responses';
import { runStep } from '@kitlib/http/steps';
import { answer } from './answers/answer.js';
import type { AppState, Context } from './context.js';
import type { HostOptions } from './options.js';
import { checkRequest } from './request/checks.js';
import { createContext } from './request/create-context.js';
import { runHandleHook } from './request/handle.js';
import { matchRoute } from './request/match.js';
import { needsPreparing, prepareEvent } from './request/prepare.js';
import { trimResponse } from './response/conditional.js';
import { finish, finishInstead } from './response/finish.js';

/** Takes one request through every stage, from its URL to its last header. It never rejects. */
export function respond(
	app: AppState,
	incoming: Incoming,
	host: HostOptions,
	parent?: Context
): Promise<Response> {
	// 1. Read the URL and make the event. `event.fetch` sends a request to the app through here again.
	const context = createContext(app, incoming, host, parent, respond);
	return runStep(context.event, { kind: 'request' }, () => runStages(context));
}

async function runStages(context: Context): Promise<Response> {
	try {
		// 2. Run `reroute`, match the route and load its modules. A redirect or a file may answer here.
		const matched = await matchRoute(context);

		// 3. Check the origin, and set the route's body limit.
		const early = checkRequest(context) ?? matched;
		if (early) return trimResponse(context.incoming, copyResponse(early));

		// 4. Let extensions and the host prepare the event, now that its route is known.
		const instead = needsPreparing(context) && (await prepareEvent(context));

		// 5. Run the app's `handle`. Its `resolve` runs the extensions' wrappers, and then `answer`
		//    chooses the endpoint, the data or the page.
		const response = instead || (await runHandleHook(context, answer));

		// 6. Add cookies and headers, let extensions finish the response, and honour ETag and HEAD.
		return await finish(context, response);
	} catch (thrown) {
		return finishInstead(context, await context.respondWithError(thrown));
	}
}
