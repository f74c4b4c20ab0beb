import { at } from '$lib/paths.js';

export function GET({ cookies, url }) {
	cookies.set('frozen', 'yes', { path: '/' });
	return Response.redirect(new URL(at('/'), url), 302);
}
