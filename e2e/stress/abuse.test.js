import { connect } from 'node:net';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { FULL, memoryOf, send, together, useApp } from './setup.js';

const app = useApp();
const CLIENTS = FULL ? 500 : 30;
const HTML = { accept: 'text/html' };
const TIMEOUTS = { HEADERS_TIMEOUT: '1', BODY_TIMEOUT: '1', SEND_TIMEOUT: '2' };
const list = (count, separator) =>
	Array.from({ length: count }, (_, i) => `k${i}=v`).join(separator);

/** Starts a server for a group of tests, after which it must still answer, and never have passed its cap on memory. */
function useServer({ NODE_OPTIONS = '', ...env } = {}) {
	const server = {};
	beforeAll(async () =>
		Object.assign(
			server,
			await app.current.start({ ...env, NODE_OPTIONS: `--expose-gc ${NODE_OPTIONS}` })
		)
	);
	afterAll(async () => {
		const { peak } = await memoryOf(server).finally(server.stop);
		expect(peak).toBeLessThan(400e6);
	});
	return server;
}

/** Sends the start of a request, and lets `go` on. It gives all that came back, once the server has closed. */
function converse({ port }, start, go) {
	const socket = connect(port, '127.0.0.1').on('error', () => {});
	onTestFinished(() => void socket.destroy());
	let received = '';
	socket.on('data', (data) => (received += data)).write(start);
	go?.(socket);
	return new Promise((resolve) => socket.once('close', () => resolve(received)));
}

function drip(text) {
	return (socket) => {
		const timer = setInterval(() => socket.write(text), 100);
		socket.once('close', () => clearInterval(timer));
	};
}

function flood(socket) {
	const chunk = `4000\r\n${'x'.repeat(0x4000)}\r\n`;
	const more = (error) => error || setImmediate(() => socket.write(chunk, more));
	more();
}

const getter = (server) => (path) => send(server, { path, agent: false, headers: HTML });

describe('with short limits on time', () => {
	const server = useServer(TIMEOUTS);
	const get = getter(server);

	test.each([
		['sends nothing', '', undefined],
		['drips its headers', 'GET /api HTTP/1.1\r\n', drip('a: b\r\n')],
		[
			'stalls in its body',
			'POST /api HTTP/1.1\r\nhost: a\r\ncontent-length: 9000\r\n\r\n[',
			undefined
		],
		['drips its body', 'POST /api HTTP/1.1\r\nhost: a\r\ncontent-length: 9000\r\n\r\n[', drip(' ')]
	])('a client that %s gets a 408, and holds up no other', async (_, start, go) => {
		const slow = together(CLIENTS, () => converse(server, start, go));
		expect((await get('/api')).status).toBe(200);
		expect(new Set((await slow).map((text) => text.slice(0, 12)))).toEqual(
			new Set(['HTTP/1.1 408'])
		);
	});

	test('a client that takes none of a stream is dropped, and the stream is cancelled', async () => {
		const open = async () => (await get('/large?open')).text;
		void together(20, () =>
			converse(server, 'GET /large HTTP/1.1\r\nhost: a\r\n\r\n', (socket) => socket.pause())
		);
		await expect.poll(open).toBe('20');
		await expect.poll(open).toBe('0');
	});

	test('a client that takes a large answer slowly gets all of it, and one that stops does not', async () => {
		const start = 'GET /large?text HTTP/1.1\r\nhost: a\r\nconnection: close\r\n\r\n';
		let stalled;
		const cut = converse(server, start, (socket) => (stalled = socket.pause()));
		const whole = await converse(server, start, (socket) => {
			socket.on(
				'data',
				({ length }) => (socket.pause(), setTimeout(() => socket.resume(), length / 3000))
			);
		});
		stalled.resume();
		expect(whole.length).toBeGreaterThan(30e6);
		expect((await cut).length).toBeLessThan(30e6);
	});
});

describe('with the default limits', () => {
	const server = useServer();
	const get = getter(server);

	test.each([
		['is read', 'POST /api', 413],
		['is not read', 'PUT /api', 200],
		['goes to a file', 'GET /file.txt', 200],
		['goes to no route', 'POST /nowhere', 404]
	])('a body that never ends and %s is cut off', async (_, line, status) => {
		const start = `${line} HTTP/1.1\r\nhost: a\r\ntransfer-encoding: chunked\r\n\r\n`;
		expect((await converse(server, start, flood)).slice(0, 12)).toBe(`HTTP/1.1 ${status}`);
	});

	test.each([
		['a huge header', '/api', { a: 'x'.repeat(20_000) }],
		['10,000 cookies', '/many', { cookie: list(10_000, '; ') }],
		['10,000 search params', `/many?${list(10_000, '&')}`, {}]
	])('%s is a 431', async (_, path, headers) => {
		const lines = Object.entries(headers).map(([name, value]) => `${name}: ${value}\r\n`);
		expect(
			(await converse(server, `GET ${path} HTTP/1.1\r\nhost: a\r\n${lines}\r\n`)).slice(0, 12)
		).toBe('HTTP/1.1 431');
	});

	test('a long path against several rest parameters is matched, or else is a 414', async () => {
		const statuses = async (path) =>
			new Set(await together(CLIENTS, async () => (await get(path)).status));
		expect((await get(`/rest${'/x'.repeat(126)}/end`)).text).toBe('a,b,c');
		expect(await statuses(`/rest${`/x/${'y'.repeat(200)}`.repeat(63)}`)).toEqual(new Set([404]));
		expect(await statuses(`/rest${'/x'.repeat(8000)}`)).toEqual(new Set([414]));
	});

	test.each(['/nested', '/nested/__data.json'])(
		'%s sends deep data, and says when it is too deep',
		async (path) => {
			expect((await get(`${path}?depth=500`)).text).toMatch(/new Date\(0\)|1970-01-01/);
			expect((await get(`${path}?depth=1000000`)).text).toContain('is nested too deeply');
		}
	);

	test('an action that is sent deep data, and returns it, says that it is too deep', async () => {
		const body = `json=${'['.repeat(200_000)}${']'.repeat(200_000)}`;
		const headers = { origin: server.origin, 'content-type': 'application/x-www-form-urlencoded' };
		expect(await send(server, { path: '/nested', method: 'POST', body, headers })).toMatchObject({
			status: 500,
			text: expect.stringContaining('is nested too deeply')
		});
	});
});

// A server of its own, as the answers of 30 MB would add to the uncollected garbage of the tests above.
describe('with pipelining', () => {
	const server = useServer();
	const get = getter(server);

	test('clients that pipeline requests for large answers, and read none, hold up no other', async () => {
		const requests = 'GET /large?text HTTP/1.1\r\nhost: a\r\n\r\n'.repeat(200_000);
		void together(2, () => converse(server, requests, (socket) => socket.pause()));
		for (let n = 0; n < 50; n += 1) expect((await get('/api')).status).toBe(200);
	});
});

describe('where headers may take a megabyte', () => {
	const server = useServer({ NODE_OPTIONS: '--max-http-header-size=1000000' });

	test('10,000 cookies and search params are all read', async () => {
		const options = {
			path: `/many?${list(10_000, '&')}`,
			headers: { ...HTML, cookie: list(10_000, '; ') }
		};
		expect((await send(server, options)).text).toContain('<h1>10000 cookies, 10000 params</h1>');
	});
});
