export function GET({ cookies, url }) {
	cookies.set('frozen', 'yes', { path: '/' });
	return Response.redirect(new URL('/', url), 302);
}
