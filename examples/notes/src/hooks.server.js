import { userOfSession } from '$lib/server/accounts.js';

export function handle({ event, resolve }) {
	event.locals.user = userOfSession(event.cookies.get('session'));
	return resolve(event);
}
