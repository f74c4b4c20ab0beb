/** CDNs obey these before `cache-control`. */
const CDN_HEADERS = [
	'cdn-cache-control',
	'cloudflare-cdn-cache-control',
	'netlify-cdn-cache-control',
	'vercel-cdn-cache-control',
	'surrogate-control'
];

/** One directive of `cache-control`. A quoted value may hold commas. */
const DIRECTIVE = /(?:"[^"]*"|[^,"])+/g;

/** Lets only the browser cache a response. A shared cache would give it to others without asking a guard. */
export function keepFromSharedCaches(headers: Headers): void {
	for (const name of CDN_HEADERS) if (headers.has(name)) headers.delete(name);
	const directives = headers
		.get('cache-control')
		?.match(DIRECTIVE)
		?.map((one) => one.trim());
	if (!directives || directives.some((one) => /^(private|no-store)$/i.test(one))) return;
	const kept = directives.filter((one) => !/^(public|private|s-maxage)\b/i.test(one));
	headers.set('cache-control', ['private', ...kept].join(', '));
}
