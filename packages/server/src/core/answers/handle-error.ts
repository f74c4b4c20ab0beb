import { describeError, type HandleServerError } from '@kitlib/hooks';
import { incomingOf, isHttpError, isStatusError } from '@kitlib/http';
import { runStep } from '@kitlib/http/steps';
import type { Context } from '../context.js';
import { explainRelativeFetch } from './relative-fetch.js';

/** The `handleError` of an app that has none. */
const logError: HandleServerError = ({ error, event, status }) => {
	const line = `[${status}] ${incomingOf(event).method} ${event.url.pathname}`;
	// A bad request is logged with no stack. The stack would not help, and anyone can send many such requests.
	if (!isStatusError(error)) console.error('%s\n', line, error);
	else if (status === 404 && error.message.startsWith('Not found')) console.error('%s', line);
	else console.error('%s', `${line}: ${error.message}`);
};

/** Runs `handleError` for a thrown value, and gives what the user may be shown of it. */
export function runHandleError({ app, event }: Context, thrown: unknown): Promise<App.Error> {
	const error = explainRelativeFetch(thrown);
	if (!isHttpError(error)) app.options.onError?.(error);
	return runStep(event, { kind: 'hook', name: 'handleError' }, () =>
		describeError(error, event, app.hooks.handleError ?? logError)
	);
}
