import {
	incomingOf,
	isFormContentType,
	isHttpError,
	isRedirect,
	StatusError,
	statusOf,
	type AnyRecord,
	type MaybePromise,
	type RequestEvent
} from '@kitlib/http';
import { runStep } from '@kitlib/http/steps';
import { isActionFailure } from '../fail.js';
import type { ActionResult } from '../types.js';

/** Handles one form. */
export type Action = (event: RequestEvent) => MaybePromise<AnyRecord | void>;

/** A page's actions: one named `default`, or any number with other names. */
export type Actions = Record<string, Action>;

function pickAction(event: RequestEvent, actions: Actions | undefined): [string, Action] {
	if (!actions) {
		const message = `POST method not allowed. No form actions exist for ${event.route.id ?? 'this page'}`;
		throw new StatusError(405, 'Method Not Allowed', message);
	}
	if (actions.default && Object.keys(actions).length > 1) {
		throw new Error('A page with named actions cannot have a default one. Give it a name too.');
	}
	// The keys are decoded, so `?/login` also works if a proxy has rewritten it as `?%2Flogin=`.
	const named = [...event.url.searchParams.keys()].find((key) => key.startsWith('/'))?.slice(1);
	if (named === 'default') {
		throw new StatusError(404, 'Not Found', 'The default action is called with no "?/default".');
	}
	const name = named ?? 'default';
	const action = Object.hasOwn(actions, name) ? actions[name] : undefined;
	if (!action) throw new StatusError(404, 'Not Found', `No action with name '${name}' found`);

	const type = incomingOf(event).header('content-type');
	if (!isFormContentType(type)) {
		const message = `Form actions expect form-encoded data, not ${type ?? 'a body with no type'}`;
		throw new StatusError(415, 'Unsupported Media Type', message);
	}
	return [name, action];
}

/**
 * Runs the action that the URL names. It never throws. The `error` of an error result is the thrown
 * value itself: replace it with what the user may see before sending it.
 */
export async function runAction(
	event: RequestEvent,
	actions: Actions | undefined
): Promise<ActionResult> {
	try {
		const [name, action] = pickAction(event, actions);
		const data = await runStep(event, { kind: 'action', name }, () => action(event));
		if (isActionFailure(data)) return { type: 'failure', status: data.status, data: data.data };
		if (isRedirect(data) || isHttpError(data)) throw data;
		return { type: 'success', status: data ? 200 : 204, data: data as AnyRecord | undefined };
	} catch (thrown) {
		if (isRedirect(thrown)) {
			return { type: 'redirect', status: thrown.status, location: thrown.location };
		}
		const error = isActionFailure(thrown)
			? new Error('Cannot "throw fail()". Use "return fail()".')
			: thrown;
		return { type: 'error', status: statusOf(error), error };
	}
}
