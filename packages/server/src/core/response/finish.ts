import { isResponse, type MaybePromise } from '@kitlib/http';
import { takeResponse } from '@kitlib/http/responses';
import { applyPending, finishResponse } from '@kitlib/http/server';
import { errorResponse } from '../answers/error.js';
import type { Context } from '../context.js';
import { trimResponse } from './conditional.js';
import { switchOffProxyBuffering } from './proxy-buffering.js';

/** Runs the extensions' `finish` hooks. If one throws, the rest see the error's response. */
async function runFinishHooks(context: Context, given: Response): Promise<Response> {
	let response = given;
	for (const hook of context.wrappers.finish) {
		try {
			const result = hook(context, response);
			const replacement = result && (await result);
			if (isResponse(replacement)) response = takeResponse(context.event, replacement);
		} catch (thrown) {
			response = applyPending(context.event, await errorResponse(context, thrown), true);
		}
	}
	return trimResponse(context.incoming, response);
}

/** The last stage of a request. After it, the app can set no more cookies or headers. */
export function finish(context: Context, given: Response): MaybePromise<Response> {
	const response = finishResponse(context.event, given);
	switchOffProxyBuffering(response);
	if (context.wrappers.finish.length > 0) return runFinishHooks(context, response);
	return trimResponse(context.incoming, response);
}

/** Finishes a response that replaces the one that was being made. It gets the cookies that the other had. */
export function finishInstead(context: Context, response: Response): MaybePromise<Response> {
	return finish(context, applyPending(context.event, response, true));
}
