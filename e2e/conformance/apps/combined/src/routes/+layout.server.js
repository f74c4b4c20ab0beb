import { error } from '@sveltejs/kit';

export function load({ cookies }) {
	if (cookies.get('break-root')) error(503, 'Root is down');
}
