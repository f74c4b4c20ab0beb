export function GET({ url, cookies }) {
	if (url.searchParams.has('session')) cookies.set('session', 'secret', { path: '/' });
	const lifetime = 'public, s-maxage=60';
	return new Response('cached', {
		headers: {
			'cache-control': lifetime,
			'netlify-cdn-cache-control': lifetime,
			'vercel-cdn-cache-control': lifetime
		}
	});
}
