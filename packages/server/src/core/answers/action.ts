import type { ActionResult } from '@kitlib/form-actions';
import { actionResponse, runAction } from '@kitlib/form-actions/server';
import { isRedirect, statusOf } from '@kitlib/http';
import type { Context } from '../context.js';
import { actionsOf } from '../routes/methods.js';
import type { LoadedPage } from '../routes/types.js';

/** Runs the action that a form has posted to a page, or the one that an extension has put in its place. */
export async function runPageAction(
	{ event, action }: Context,
	page: LoadedPage
): Promise<ActionResult> {
	if (!action) return runAction(event, actionsOf(page));
	try {
		await action(event);
		return { type: 'success', status: 200 };
	} catch (error) {
		if (!isRedirect(error)) return { type: 'error', error };
		return { type: 'redirect', status: error.status, location: error.location };
	}
}

/** An action's result as JSON, for a form that was submitted by a script. */
export async function respondWithActionResult(
	context: Context,
	result: ActionResult
): Promise<Response> {
	const { app, event } = context;
	try {
		if (result.type === 'error') throw result.error;
		return actionResponse(result, { transport: app.hooks.transport, routeId: event.route.id });
	} catch (thrown) {
		const error = await context.describeError(thrown);
		return actionResponse({ type: 'error', status: statusOf(thrown), error });
	}
}
