import { runHandle, type ResolveOptions } from '@kitlib/hooks';
import { isResponse, type RequestEvent } from '@kitlib/http';
import { giveConnectionContext } from '@kitlib/http/long-lived';
import { applyPending, reopenHeaders } from '@kitlib/http/server';
import { runStep } from '@kitlib/http/steps';
import { wantsEmptyShell } from '../answers/shell.js';
import type { Context } from '../context.js';

/**
 * Runs the app's `handle` hook. Its `resolve` runs the extensions' `resolve` wrappers, and `answer`
 * inside them. The response is this request's own copy, so later stages may change it.
 */
export async function runHandleHook(
	context: Context,
	answer: (context: Context) => Promise<Response>
): Promise<Response> {
	const { event } = context;
	// An empty shell is the same for every route, so no route's wrappers apply to it.
	const wrapper = wantsEmptyShell(context) ? undefined : context.wrappers.resolve;
	let hasResolved = false;

	async function resolve(given: RequestEvent, options?: ResolveOptions): Promise<Response> {
		// A hook may resolve twice, for example to try again, and drop the first response.
		if (hasResolved) reopenHeaders(event);
		hasResolved = true;
		const inner = context.with({ event: given, options });
		const response = await runStep(given, { kind: 'resolve' }, () =>
			wrapper ? wrapper(inner, answer) : answer(inner)
		);
		return applyPending(event, response, true);
	}

	const { handle } = context.app.hooks;
	const response = await (handle
		? runStep(event, { kind: 'handle' }, () => runHandle(handle, { event, resolve }))
		: resolve(event));
	if (!isResponse(response)) {
		throw new Error('handle must return a Response. Is a `return` missing before resolve(event)?');
	}
	giveConnectionContext(response, () => context.connectionContext());
	return response;
}
