// Usage: node netlify-host.js SITE BUNDLED. Serves a site on PORT as Netlify's docs describe, with the
// functions that Netlify's bundler has listed in BUNDLED. Netlify's own dev server cannot run the
// contract: it reads request bodies as text, decodes no file name, and has no pretty URLs.
import { existsSync, globSync, readFileSync, statSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { contentTypeOf } from '@kitlib/adapter-kit/node';
import { fromNode, sendResponse } from '@kitlib/http/node';

const [site, bundled] = process.argv.slice(2);
const functions = JSON.parse(readFileSync(bundled, 'utf8'));
const isFile = (path) => existsSync(join(site, path)) && statSync(join(site, path)).isFile();
const covers =
	(url) =>
	({ pattern }) =>
		new globalThis.URLPattern({ pathname: pattern }).test(url);

function headersFor(url, file) {
	const rules = readFileSync(join(site, '_headers'), 'utf8')
		.split(/\n(?=\/)/)
		.map((rule) => rule.trim().split(/\n\s+/));
	const lines = rules.flatMap(([pattern, ...headers]) => (covers(url)({ pattern }) ? headers : []));
	return [
		['content-type', contentTypeOf(file) ?? 'text/plain'],
		...lines.map((line) => line.split(': '))
	];
}

async function answer(request, ip) {
	const url = new URL(request.url);
	const path = decodeURIComponent(url.pathname);
	const file = [path, `${path}.html`, `${path}/index.html`].find(isFile);
	if (file) return new Response(readFileSync(join(site, file)), { headers: headersFor(url, file) });
	if (path.endsWith('/') && isFile(`${path.slice(0, -1)}.html`)) {
		return new Response(null, {
			status: 301,
			headers: { location: url.pathname.slice(0, -1) + url.search }
		});
	}
	const found = functions.find(
		({ routes, excludedRoutes = [] }) =>
			routes.some(covers(url)) && !excludedRoutes.some(covers(url))
	);
	// The rules of `_headers` go by the path alone, so a missing file gets them too.
	if (!found)
		return new Response('Not found', { status: 404, headers: headersFor(url, '404.txt') });
	const [entry] = globSync(`{,functions/,.netlify/v1/functions/}${found.name}.mjs`, {
		cwd: found.path
	});
	return (await import(join(found.path, entry))).default(request, { ip });
}

createServer(async (req, res) => {
	await sendResponse(
		res,
		await answer(
			fromNode(req, { origin: `http://${req.headers.host}` }).request(),
			req.socket.remoteAddress
		)
	);
}).listen(process.env.PORT, '127.0.0.1');
