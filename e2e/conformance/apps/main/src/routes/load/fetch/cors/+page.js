export async function load({ fetch, url }) {
	return { text: await (await fetch(url.searchParams.get('url'))).text() };
}
