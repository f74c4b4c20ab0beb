export async function reroute({ url, fetch }) {
	const name = /\/alias-(\w+)$/.exec(url.pathname)?.[1];
	if (!name) return;
	const response = await fetch(name === 'live' ? 'lookup/live' : `lookup/saved/${name}`);
	const { path } = await response.json();
	return path;
}
