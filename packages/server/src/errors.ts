import { wantsActionResult, actionResponse } from '@kitlib/form-actions/server';
import { describeError, type HandleServerError } from '@kitlib/hooks';
import {
	incomingOf,
	isHttpError,
	isStatusError,
	json,
	negotiate,
	redirectResponse,
	runStep,
	statusOf,
	text,
	type Redirect,
	type RequestEvent
} from '@kitlib/http';
import type { Site } from './context.js';
import { dataRedirect } from './data.js';
import { explainRelativeFetch } from './relative-fetch.js';
import { fillErrorTemplate } from './template.js';

const logError: HandleServerError = ({ error, event, status }) => {
	const line = `[${status}] ${incomingOf(event).method} ${event.url.pathname}`;
	// A stack says nothing of a wrong request, and anyone can send many of those.
	if (!isStatusError(error)) console.error('%s\n', line, error);
	else
		console.error(
			'%s',
			status === 404 && error.message.startsWith('Not found') ? line : `${line}: ${error.message}`
		);
};

/** What the user is shown of a thrown value. */
export function showError(site: Site, event: RequestEvent, thrown: unknown): Promise<App.Error> {
	const error = explainRelativeFetch(thrown);
	if (!isHttpError(error)) site.app.onError?.(error);
	return runStep(event, { kind: 'hook', name: 'handleError' }, () =>
		describeError(error, event, site.hooks.handleError ?? logError)
	);
}

/** The page for an error that no error page can show. */
export function staticErrorPage(site: Site, status: number, message: string): Response {
	const html = fillErrorTemplate(site.settings.errorTemplate, status, message);
	return text(html, { status, headers: { 'content-type': 'text/html; charset=utf-8' } });
}

function isEnhanced(event: RequestEvent): boolean {
	return incomingOf(event).header('x-sveltekit-action') === 'true';
}

/** The answer to an error outside any page, in the shape that the caller can read. */
export async function errorResponse(
	site: Site,
	event: RequestEvent,
	thrown: unknown
): Promise<Response> {
	const status = statusOf(thrown);
	const error = await showError(site, event, thrown);
	try {
		return errorAnswer(site, event, status, error);
	} catch (failure) {
		console.error('An error’s body cannot be sent:', failure);
		return errorAnswer(site, event, status, { message: 'Internal Error' });
	}
}

function errorAnswer(site: Site, event: RequestEvent, status: number, error: App.Error): Response {
	if (isEnhanced(event)) return actionResponse({ type: 'error', status, error });
	const accept = incomingOf(event).header('accept') || 'text/html';
	return event.isDataRequest ||
		event.isRemoteRequest ||
		negotiate(accept, ['application/json', 'text/html']) === 'application/json'
		? json(error, { status })
		: staticErrorPage(site, status, error.message);
}

/** The answer to a redirect outside any page, in the shape that the caller can follow. */
export function redirectAnswer(
	event: RequestEvent,
	{ status, location }: Redirect,
	toPage: boolean
): Response {
	if (event.isDataRequest || event.isRemoteRequest) return dataRedirect(location);
	if (isEnhanced(event) || (toPage && wantsActionResult(event))) {
		return actionResponse({ type: 'redirect', status, location });
	}
	return redirectResponse(status, location);
}

/** A 405 that lists the methods that would have worked. */
export function methodNotAllowed(method: string, allowed: string[]): Response {
	const headers = { allow: allowed.join(', '), 'content-type': 'text/plain' };
	return text(`${method} method not allowed`, { status: 405, headers });
}
