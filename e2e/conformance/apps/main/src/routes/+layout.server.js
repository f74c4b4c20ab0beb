import { error } from '@sveltejs/kit';

export function load({ locals, cookies }) {
	if (cookies.get('break-root')) error(503, 'Root is down');
	return { user: locals.user };
}
