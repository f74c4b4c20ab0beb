export async function load({ fetch, cookies, url }) {
	const read = async (...args) => (await fetch(...args)).json();
	cookies.set('fresh', 'a b', { path: '/' });
	await fetch('/cookies/set');
	const other = url.searchParams.get('other');
	return {
		own: await read('/endpoints/echo?private-url'),
		omitted: await read('/endpoints/echo', { credentials: 'omit' }),
		hooked: (await read('https://api.example.invalid/who')).sub,
		other: other && (await read(other)),
		adopted: cookies.get('plain')
	};
}
