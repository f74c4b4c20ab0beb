import {
	mergeResolveOptions,
	runHandle,
	sequence,
	type Handle,
	type ResolveOptions
} from '@kitlib/hooks';
import { isRedirect, isResponse, type RequestEvent } from '@kitlib/http';
import type { Next, RequestContext } from '../../core/extension.js';
import { GuardEvent, type RouteLocation } from './guard-event.js';
import { GuardRecord } from './guard-record.js';
import type { Guard, LoadedGuard } from './types.js';

/** Names a function for its guard's file. Traces show that name. */
function named(guard: LoadedGuard, handle: Handle): Handle {
	return Object.defineProperty(handle, 'name', { value: guard.file ?? guard.handle.name });
}

/** A guard's `handle`. It gives a copy of the guard's response, and throws if there is none. */
export function handleOf(guard: LoadedGuard): Handle {
	return named(guard, async (input) => {
		const response = await runHandle(guard.handle, input);
		if (isResponse(response)) return response;
		throw new Error(
			`The handle of ${guard.file ?? 'a guard'} must return a Response, such as resolve(event).`
		);
	});
}

/**
 * Runs guards, outermost first, and `next` if they all let the request through. What one guard throws
 * is a response by the time that the guard outside it sees it. `forErrorPage` turns the event of a
 * guard that threw into the event for the error page's loads.
 */
export async function runGuards(
	context: RequestContext,
	guards: LoadedGuard[],
	next: (changes: { event: RequestEvent; options?: ResolveOptions }) => Promise<Response>,
	forErrorPage: (event: RequestEvent) => RequestEvent = (event) => event
): Promise<Response> {
	async function refuse(event: RequestEvent, guard: Guard, thrown: unknown): Promise<Response> {
		const refused = context.with({ event });
		if (isRedirect(thrown)) return refused.respondWithError(thrown);
		try {
			const outside = context.with({ event: forErrorPage(event) });
			return await (outside.respondWithErrorPage(thrown, guard.level ?? 0) ??
				refused.respondWithError(thrown));
		} catch (second) {
			return refused.respondWithError(second);
		}
	}

	const handles = guards.map((guard) =>
		named(guard, async (input) => {
			try {
				return await handleOf(guard)(input);
			} catch (thrown) {
				return refuse(input.event, guard, thrown);
			}
		})
	);
	return sequence(...handles)({
		event: context.event,
		resolve: (event, own) => next({ event, options: mergeResolveOptions(context.options, own) })
	});
}

/**
 * Runs guards as {@link runGuards} does, but shows them `location`, and notes in the request's record
 * that they passed. A remote function that the answer calls then need not ask them again.
 */
export async function runRecordedGuards(
	context: RequestContext,
	location: RouteLocation,
	all: LoadedGuard[],
	next: Next
): Promise<Response> {
	const { setHeaders } = context.event;
	const record = GuardRecord.of(context.event);
	const guards = record.undecided(all, location);
	const view = new GuardEvent(context.event, location);
	// A guard that has run before has set its headers, and a header can be set only once.
	const isRepeat = guards.some((guard) => record.has(guard));
	if (isRepeat) view.event.setHeaders = () => {};

	function restore(handedOn: RequestEvent): RequestEvent {
		const event = view.finish(handedOn);
		if (isRepeat) event.setHeaders = setHeaders;
		return event;
	}

	try {
		return await runGuards(
			context.with({ event: view.event }),
			guards,
			({ event, options }) => {
				record.add(guards, view.read);
				return next({ event: restore(event), options });
			},
			restore
		);
	} finally {
		view.deciding = false;
	}
}
