import type { RequestEvent } from '@kitlib/http';
import type { AnyParams, RouteId } from '../app/types.js';
import { currentEvent } from './event-scope.js';

/** The event of the current request, anywhere in a hook, server load, action or endpoint. */
export function getRequestEvent(): RequestEvent<AnyParams, RouteId | null> {
	const event = currentEvent();
	if (event) return event as RequestEvent<AnyParams, RouteId | null>;
	throw new Error(
		'getRequestEvent works only while a request is handled: in hooks, server loads, actions and ' +
			'endpoints. Where there is no AsyncLocalStorage, call it before the first `await`.'
	);
}
