import { isHttpError, publicMessageOf, statusOf } from '@kitlib/http';
import type { HandleError } from './types.js';

/**
 * Turns a thrown value into what the user is shown. An error from `error()` is shown as it is. Any
 * other goes to `handleError`, or to the console if there is none, and its own message is never shown.
 */
export async function describeError<Event>(
	error: unknown,
	event: Event,
	handleError: HandleError<Event> = (input) => console.error(input.error)
): Promise<App.Error> {
	if (isHttpError(error)) return error.body;
	const message = publicMessageOf(error);
	try {
		return (await handleError({ error, event, status: statusOf(error), message })) ?? { message };
	} catch (failure) {
		console.error('handleError failed:', failure, '\nIt was handling:', error);
		return { message };
	}
}
