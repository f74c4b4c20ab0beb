import { currentUser } from '$lib/current-user.js';

export const handle = ({ event, resolve }) => currentUser.run(event.locals.user, resolve, event);
