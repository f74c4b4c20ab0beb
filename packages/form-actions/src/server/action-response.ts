import {
	incomingOf,
	isResponse,
	json,
	negotiate,
	type RequestEvent,
	type Transport
} from '@kitlib/http';
import { encodersOf } from '@kitlib/http/transport';
import { stringify } from 'devalue';
import type { ActionResult } from '../types.js';

/** Whether a POST comes from a script that wants the action's result, and not a whole page. */
export function wantsActionResult(event: RequestEvent): boolean {
	const incoming = incomingOf(event);
	if (incoming.method !== 'POST') return false;
	const accept = incoming.header('accept') ?? '*/*';
	return negotiate(accept, ['application/json', 'text/html']) === 'application/json';
}

/** The options of {@link actionResponse}. */
export interface ActionResponseOptions {
	/** How the app's own classes are encoded. */
	transport?: Transport;
	/** The route that the error names if the data cannot be sent. */
	routeId?: string | null;
}

function serialize(data: unknown, { transport, routeId }: ActionResponseOptions): string {
	try {
		return stringify(data, encodersOf(transport));
	} catch (cause) {
		const { message, path } = cause as Error & { path?: string };
		const reason = isResponse(data)
			? 'Return plain data or fail(), not a Response'
			: cause instanceof RangeError && /call stack/.test(message)
				? 'it is nested too deeply'
				: `${message}${path ? ` (data${path})` : ''}`;
		const where = routeId ? ` inside ${routeId}` : '';
		throw new Error(`Data returned from action${where} is not serializable: ${reason}`, { cause });
	}
}

/** Makes the response that `enhance` and `deserialize` read. It throws if the result's data cannot be sent. */
export function actionResponse(
	result: ActionResult,
	options: ActionResponseOptions = {}
): Response {
	if (result.type === 'redirect') return json(result);
	if (result.type === 'error') {
		const { status = 500, error } = result;
		return json({ type: 'error', error }, { status });
	}
	return json({ type: result.type, status: result.status, data: serialize(result.data, options) });
}
