import type { IncomingMessage, ServerResponse } from 'node:http';
import {
	byteSizeOf,
	DEFAULT_BODY_LIMIT,
	isHttpError,
	redirectResponse,
	type ByteSize,
	type RequestEvent,
	type Transport
} from '@kitlib/http';
import { fromNode, sendResponse } from '@kitlib/http/node';
import { createEvent, finishResponse } from '@kitlib/http/server';
import { actionResponse, wantsActionResult } from './server/action-response.js';
import { checkOrigin } from './server/check-origin.js';
import { runAction, type Actions } from './server/run-action.js';
import type { ActionResult } from './types.js';

/** The options of {@link formActions}. */
export interface FormActionsOptions {
	/** The origin that the browser sees. By default it is Express's, which follows `trust proxy`, or else the `Host` header's. */
	origin?: string;
	/** Other origins that may post forms. */
	trustedOrigins?: string[];
	/** The largest body. 512 KiB by default. */
	bodyLimit?: ByteSize;
	/** How the app's own classes are encoded. */
	transport?: Transport;
}

/** What Express adds to Node's request and response. */
type ExpressFields = {
	originalUrl?: string;
	protocol?: string;
	host?: string;
	params?: Record<string, string>;
	locals?: object;
};

/** Middleware for Express, Connect and Polka. */
export type Middleware = (
	req: IncomingMessage,
	res: ServerResponse,
	next: (error?: unknown) => void
) => void;

function clientAddressOf({ socket }: IncomingMessage): string {
	if (socket.remoteAddress) return socket.remoteAddress;
	throw new Error('The client has no address: it has disconnected, or it uses a Unix socket.');
}

/** The response for a result that needs no page. An unexpected error has none: the app's error handler gets it. */
function directResponse(
	event: RequestEvent,
	result: ActionResult,
	options: FormActionsOptions
): Response | undefined {
	if (!wantsActionResult(event))
		return result.type === 'redirect'
			? redirectResponse(result.status, result.location)
			: undefined;
	if (result.type !== 'error') return actionResponse(result, options);
	const { error } = result;
	if (!isHttpError(error)) return undefined;
	return actionResponse({ type: 'error', status: error.status, error: error.body }, options);
}

/** Express expects an `Error` with a `status`, and takes `next(undefined)` as a success. */
function toMiddlewareError(thrown: unknown): unknown {
	if (!isHttpError(thrown)) return thrown ?? new Error('An action threw nothing');
	return Object.assign(new Error(thrown.body.message), { status: thrown.status });
}

/**
 * Makes middleware that runs the action of a POST. It sends the response itself for a redirect, for a
 * request from `enhance`, and for a form from another origin. Otherwise it sets the status and
 * `res.locals.form`, and the next handler renders the page. An error is passed to `next`.
 */
export function formActions(actions: Actions, options: FormActionsOptions = {}): Middleware {
	const bodyLimit = byteSizeOf(options.bodyLimit ?? DEFAULT_BODY_LIMIT, 'bodyLimit');

	/** Resolves to whether it has sent the response. */
	async function run(
		req: IncomingMessage & ExpressFields,
		res: ServerResponse & ExpressFields
	): Promise<boolean> {
		const {
			origin = `${req.protocol ?? ('encrypted' in req.socket ? 'https' : 'http')}://${req.host ?? req.headers.host}`
		} = options;
		const incoming = fromNode(req, { origin, bodyLimit, response: res });
		const url = new URL(req.originalUrl?.startsWith('/') ? origin + req.originalUrl : incoming.url);
		const refusal = checkOrigin(incoming, {
			origin: url.origin,
			trustedOrigins: options.trustedOrigins
		});
		if (refusal) {
			await sendResponse(res, refusal);
			return true;
		}

		res.locals ??= {};
		const { locals } = res;
		const event = createEvent(incoming, {
			url,
			locals,
			params: req.params,
			getClientAddress: () => clientAddressOf(req)
		});
		const result = await runAction(event, actions);
		const answer = directResponse(event, result, options);
		const response = finishResponse(event, answer ?? new Response());
		if (answer) {
			await sendResponse(res, response);
			return true;
		}

		for (const [name, value] of response.headers) res.appendHeader(name, value);
		if (result.type === 'error') throw toMiddlewareError(result.error);
		if (result.type === 'failure') res.statusCode = result.status;
		Object.assign(locals, { form: 'data' in result ? result.data : undefined });
		return false;
	}

	return (req, res, next) => {
		if (req.method !== 'POST') return next();
		void run(req, res).then((isAnswered) => {
			if (!isAnswered) next();
		}, next);
	};
}
