import { isResponse } from '@kitlib/http';
import { isTextResponse, takeResponse } from '@kitlib/http/responses';
import type { Handle } from './types.js';

/** Whether a hook has changed the body but kept the old `content-length`, as `new Response(html, resolved)` does. */
function hasOldLength(response: Response, resolved: Response): boolean {
	if (response === resolved || isTextResponse(response)) return false;
	const length = response.headers.get('content-length');
	if (length === null || length !== resolved.headers.get('content-length')) return false;
	return response.body !== null && response.body !== resolved.body;
}

/**
 * Runs a `handle` hook, and returns a copy of its response, which the caller may change. The original
 * stays as it is, because the hook may have cached it for other users.
 */
export async function runHandle(handle: Handle, input: Parameters<Handle>[0]): Promise<Response> {
	let resolved: Response | undefined;
	const response = await handle({
		event: input.event,
		async resolve(event, options) {
			resolved = await input.resolve(event, options);
			return resolved;
		}
	});
	// If the hook returned no response, the caller reports that.
	if (!isResponse(response)) return response;
	const copy = takeResponse(input.event, response);
	if (isResponse(resolved) && hasOldLength(response, resolved)) {
		copy.headers.delete('content-length');
	}
	return copy;
}
