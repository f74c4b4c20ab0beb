// Usage: node vercel-router.js OUTPUT. Serves a Build Output folder on PORT as Vercel's docs describe,
// as far as the adapter uses it. It keeps what a prerender function answers, and never renews it.
import { existsSync, readFileSync, statSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { contentTypeOf } from '@kitlib/adapter-kit/node';
import { fromNode, sendResponse } from '@kitlib/http/node';

const output = process.argv[2];
const readJson = (...path) => JSON.parse(readFileSync(join(output, ...path), 'utf8'));
const { routes, overrides } = readJson('config.json');
const phases = { early: [] };
let phase = phases.early;
for (const route of routes) {
	if (route.handle) phase = phases[route.handle] = [];
	else phase.push(route);
}

const matching = (list, { method }, path) =>
	list.filter(
		({ src, methods }) => new RegExp(src).test(path) && (methods?.includes(method) ?? true)
	);

function staticFile(path) {
	const name = decodeURIComponent(path).slice(1);
	const renamed = Object.keys(overrides).find((file) => overrides[file].path === name);
	return [renamed ?? name, `${name}/index.html`]
		.map((one) => join(output, 'static', one))
		.find((file) => existsSync(file) && statSync(file).isFile());
}

async function invoke(name, req, res) {
	const { runtime, handler, entrypoint } = readJson('functions', `${name}.func/.vc-config.json`);
	const { default: run } = await import(
		join(output, 'functions', `${name}.func`, handler ?? entrypoint)
	);
	res.setHeader('x-function', name);
	if (runtime !== 'edge') return run(req, res);
	return sendResponse(
		res,
		await run(fromNode(req, { origin: `http://${req.headers.host}` }).request(), {})
	);
}

const kept = new Map();

function record(res, keep) {
	const chunks = [];
	const [write, end] = [res.write.bind(res), res.end.bind(res)];
	res.write = (chunk) => (chunks.push(Buffer.from(chunk)), write(chunk));
	res.end = (chunk) => {
		const body = Buffer.concat([...chunks, Buffer.from(chunk ?? '')]);
		keep({ status: res.statusCode, headers: res.getHeaders(), body });
		return end(chunk);
	};
}

function replay({ status, headers, body }, res) {
	res.writeHead(status, { ...headers, 'x-vercel-cache': 'HIT' }).end(body);
}

createServer(async (req, res) => {
	const { pathname, search, searchParams } = new URL(req.url, 'http://host');
	Object.assign(req.headers, {
		'x-forwarded-for': req.socket.remoteAddress,
		'x-forwarded-host': req.headers.host,
		'x-forwarded-proto': 'http'
	});
	const [redirect] = matching(phases.early, req, pathname);
	if (redirect)
		return res.writeHead(redirect.status, { location: redirect.headers.Location + search }).end();
	const file = staticFile(pathname);
	if (file) {
		const headers = Object.assign(
			{ 'content-type': contentTypeOf(file) ?? 'text/plain' },
			...matching(phases.hit, req, pathname).map((rule) => rule.headers)
		);
		return res.writeHead(200, headers).end(readFileSync(file));
	}

	// A function can also be asked for by its own path.
	const isFunction = existsSync(join(output, 'functions', `${pathname}.func`));
	const [{ src, dest }] = isFunction
		? [{ src: '^.*$', dest: pathname }]
		: matching(phases.filesystem, req, pathname);
	const target = new URL(pathname.replace(new RegExp(src), dest), 'http://host');
	const name = target.pathname.slice(1);
	if (!existsSync(join(output, 'functions', `${name}.prerender-config.json`)))
		return invoke(name, req, res);

	for (const pair of searchParams) target.searchParams.append(...pair);
	const { allowQuery, bypassToken } = readJson('functions', `${name}.prerender-config.json`);
	const key = JSON.stringify([name, allowQuery.map((one) => target.searchParams.getAll(one))]);
	const isDraft = req.headers.cookie?.split('; ').includes(`__prerender_bypass=${bypassToken}`);
	if (!isDraft && kept.has(key)) return replay(kept.get(key), res);
	if (!isDraft) record(res, (answer) => kept.set(key, answer));
	req.url = target.pathname + target.search;
	return invoke(name, req, res);
}).listen(process.env.PORT, '127.0.0.1');
