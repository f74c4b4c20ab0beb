import { at } from '$lib/paths.js';

export async function load({ fetch, cookies, url }) {
	const read = async (...args) => (await fetch(...args)).json();
	cookies.set('fresh', 'a b', { path: '/' });
	await fetch(at('/cookies/set'));
	const other = url.searchParams.get('other');
	return {
		own: await read(at('/endpoints/echo?private-url')),
		omitted: await read(at('/endpoints/echo'), { credentials: 'omit' }),
		hooked: (await read('https://api.example.invalid/who')).sub,
		other: other && (await read(other)),
		adopted: cookies.get('plain')
	};
}
