import { actionResponse, wantsActionResult } from '@kitlib/form-actions/server';
import {
	incomingOf,
	json,
	negotiate,
	redirectResponse,
	statusOf,
	text,
	type Redirect,
	type RequestEvent
} from '@kitlib/http';
import type { Context } from '../context.js';
import { fillErrorTemplate } from '../document/template.js';
import { dataRedirect } from './data-format.js';

/** The page for an error that no error page can show. */
export function staticErrorPage({ app }: Context, status: number, message: string): Response {
	const html = fillErrorTemplate(app.settings.errorTemplate, status, message);
	return text(html, { status, headers: { 'content-type': 'text/html; charset=utf-8' } });
}

/** Whether the request is a form that `enhance` has submitted. */
function isEnhanced(event: RequestEvent): boolean {
	return incomingOf(event).header('x-sveltekit-action') === 'true';
}

/** Whether the caller is a script that reads JSON, whatever its `accept` header says. */
function needsJson({ event, claim }: Context): boolean {
	return event.isDataRequest || !!claim?.json;
}

function formatError(context: Context, status: number, error: App.Error): Response {
	const { event } = context;
	if (isEnhanced(event)) return actionResponse({ type: 'error', status, error });
	const accept = incomingOf(event).header('accept') || 'text/html';
	const prefersJson = negotiate(accept, ['application/json', 'text/html']) === 'application/json';
	if (needsJson(context) || prefersJson) return json(error, { status });
	return staticErrorPage(context, status, error.message);
}

/** The answer to an error outside any page, in a form that the caller can read. */
export async function errorResponse(context: Context, thrown: unknown): Promise<Response> {
	const status = statusOf(thrown);
	const error = await context.describeError(thrown);
	try {
		return formatError(context, status, error);
	} catch (failure) {
		console.error('An error’s body cannot be sent:', failure);
		return formatError(context, status, { message: 'Internal Error' });
	}
}

/** The answer to a redirect outside any page, in a form that the caller can follow. */
export function redirectAnswer(
	context: Context,
	{ status, location }: Redirect,
	toPage: boolean
): Response {
	const { event } = context;
	if (needsJson(context)) return dataRedirect(location);
	if (isEnhanced(event) || (toPage && wantsActionResult(event))) {
		return actionResponse({ type: 'redirect', status, location });
	}
	return redirectResponse(status, location);
}
