import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { createServer, get } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { text as readAll } from 'node:stream/consumers';
import * as fc from 'fast-check';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { writeFile } from '../files/index.js';
import {
	clientAddressOf,
	createNodeHandler,
	FileIndex,
	originOf,
	parseRange,
	readRequestSettings,
	Variables
} from './index.js';

const NAMES = ['a+b c.txt', '100%.txt', '%41.txt', '日本.txt', 'a#b?.txt', 'constructor'];
const folder = mkdtempSync(join(tmpdir(), 'kitlib-hosting-'));
let server;

beforeAll(async () => {
	const files = {
		'secret.txt': 'secret',
		'pages/page.html': 'page',
		'client/.env': 'secret',
		'client/docs/index.html': 'docs',
		'client/large.bin': '0123456789'.repeat(20_000)
	};
	for (const name of [...NAMES, 'app.js', 'app.js.br', 'app.js.gz']) files[`client/${name}`] = name;
	for (const [name, content] of Object.entries(files)) writeFile(join(folder, name), content);
	const index = new FileIndex({
		client: join(folder, 'client'),
		prerenderedDirectories: [join(folder, 'pages')],
		prerendered: ['/base/page'],
		base: '/base'
	});
	server = createServer(
		createNodeHandler({ files: index, handle: async () => new Response('app', { status: 404 }) })
	).listen(0, '127.0.0.1');
	await once(server, 'listening');
});

afterAll(() => {
	server.close().closeAllConnections();
	rmSync(folder, { recursive: true });
});

/** Unlike `fetch`, this sends the path as it is, and decompresses nothing. */
async function ask(path, headers) {
	const [response] = await once(
		get({ host: '127.0.0.1', port: server.address().port, path: `/base${path}`, headers }),
		'response'
	);
	return { status: response.statusCode, body: await readAll(response), ...response.headers };
}

test.each(NAMES)('%s is served', async (name) => {
	expect(await ask(`/${encodeURIComponent(name)}?query`)).toMatchObject({
		status: 200,
		body: name
	});
});

test.each([
	'/../secret.txt',
	'/..%2Fsecret.txt',
	'/%2e%2e/secret.txt',
	'/.env',
	'/%00',
	'/__proto__',
	'/docs/..%5C..%5Csecret.txt'
])('%s reaches no file', async (path) => {
	expect(await ask(path)).toMatchObject({ status: 404, body: 'app' });
});

test('pages are found by their short paths', async () => {
	expect(await ask('/page')).toMatchObject({
		body: 'page',
		'content-type': 'text/html; charset=utf-8'
	});
	expect(await ask('/page/?a')).toMatchObject({ status: 308, location: '/base/page?a' });
	expect(await ask('/docs/')).toMatchObject({ body: 'docs' });
});

test('the best accepted encoding is sent, each with its own ETag', async () => {
	const answers = await Promise.all(
		['gzip, br', 'gzip, br;q=0', 'identity'].map((value) =>
			ask('/app.js', { 'accept-encoding': value })
		)
	);
	expect(answers.map((one) => [one.body, one['content-encoding'], one.vary])).toEqual([
		['app.js.br', 'br', 'Accept-Encoding'],
		['app.js.gz', 'gzip', 'Accept-Encoding'],
		['app.js', undefined, 'Accept-Encoding']
	]);
	expect(new Set(answers.map(({ etag }) => etag)).size).toBe(3);
	expect(await ask('/app.js', { 'if-none-match': answers[2].etag })).toMatchObject({
		status: 304,
		body: '',
		vary: 'Accept-Encoding'
	});
});

test('ranges are served from small and large files', async () => {
	expect(await ask('/app.js', { range: 'bytes=0-2', 'accept-encoding': 'br' })).toMatchObject({
		status: 206,
		body: 'app',
		'content-range': 'bytes 0-2/6'
	});
	expect(await ask('/large.bin', { range: 'bytes=-3' })).toMatchObject({
		status: 206,
		body: '789'
	});
	expect(await ask('/app.js', { range: 'bytes=6-' })).toMatchObject({
		status: 416,
		'content-range': 'bytes */6'
	});
	expect(await ask('/app.js', { range: 'bytes=0-2', 'if-range': '"old"' })).toMatchObject({
		status: 200,
		body: 'app.js'
	});
});

test('a range never leaves its file', async () => {
	const bound = fc.oneof(fc.constantFrom('', 'x', '9'.repeat(30)), fc.nat(30));
	await fc.assert(
		fc.property(bound, bound, fc.nat(20), (from, to, size) => {
			const range = parseRange(`bytes=${from}-${to}`, size);
			return !range || (range.start >= 0 && range.start < range.end && range.end <= size);
		}),
		{ seed: 1, numRuns: 1000 }
	);
});

const reader = (headers) => (name) => headers[name];
const PROXY = { protocolHeader: 'proto', hostHeader: 'forwarded-host', portHeader: 'port' };

test.each([
	[{ host: 'localhost:3000' }, {}, 'http://localhost:3000'],
	[{ host: '192.168.1.2' }, {}, 'http://192.168.1.2'],
	[{ host: 'app.test' }, {}, 'https://app.test'],
	[{ host: 'app.test', origin: 'http://app.test' }, {}, 'http://app.test'],
	[
		{ host: 'app.test', origin: 'http://app.test', 'sec-fetch-site': 'cross-site' },
		{},
		'https://app.test'
	],
	[
		{ host: 'app.test', origin: 'http://app.test', 'x-forwarded-proto': 'https' },
		{},
		'https://app.test'
	],
	[
		{ host: 'app.test', origin: 'http://other.test', 'x-forwarded-host': 'other.test' },
		{},
		'https://app.test'
	],
	[
		{ host: 'inner:1', proto: 'HTTP, https', 'forwarded-host': 'app.test:1', port: '8080' },
		PROXY,
		'http://app.test:8080'
	],
	[{ host: 'a/b' }, { origin: 'https://fixed.test' }, 'https://fixed.test']
])('%j with %j has the origin %s', (headers, settings, origin) => {
	expect(originOf(reader(headers), settings)).toBe(origin);
});

test.each([
	{},
	{ host: 'a/b' },
	{ host: 'a@b' },
	{ host: 'a:99999' },
	{ host: '1.2.3.4.5' },
	{ host: 'a', proto: 'javascript:' },
	{ host: 'a', port: 'x' },
	{ host: 'a', 'forwarded-host': 'a b' }
])('%j is a 400', (headers) => {
	expect(() => originOf(reader(headers), PROXY)).toThrow(expect.objectContaining({ status: 400 }));
});

test('x-forwarded-for is counted from the right', () => {
	const address = (xffDepth) =>
		clientAddressOf(
			reader({ 'x-forwarded-for': 'false, client, proxy' }),
			{ addressHeader: 'x-forwarded-for', xffDepth },
			'socket'
		);
	expect([address(1), address(2)]).toEqual(['proxy', 'client']);
	expect(() => address(4)).toThrow('XFF_DEPTH (4)');
	expect(clientAddressOf(reader({ 'x-forwarded-for': 'false' }), {}, 'socket')).toBe('socket');
});

test.each([
	['ORIGIN', 'example.com'],
	['XFF_DEPTH', '0'],
	['BODY_SIZE_LIMIT', 'lots'],
	['HOST_HEADER', 'a b']
])('a bad %s is named, with what is allowed', (name, value) => {
	expect(() => readRequestSettings(new Variables({ [`MY_${name}`]: value }, 'MY_'))).toThrow(
		`MY_${name} is "${value}", but must be`
	);
});
