export function load({ setHeaders, url }) {
	setHeaders({ 'cache-control': 'max-age=60' });
	if (url.searchParams.has('twice')) setHeaders({ 'Cache-Control': 'no-store' });
	if (url.searchParams.has('cookie')) setHeaders({ 'set-cookie': 'a=b' });
}
