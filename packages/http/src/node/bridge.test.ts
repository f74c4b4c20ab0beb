import { once } from 'node:events';
import { createServer } from 'node:http';
import { connect } from 'node:net';
import { inspect } from 'node:util';
import { gzipSync } from 'node:zlib';
import { expect, onTestFinished, test, vi } from 'vitest';
import { statusOf } from '../errors/error-kinds.js';
import { text } from '../responses/responses.js';
import { fromNode } from './request.js';
import { sendResponse } from './response.js';

async function listen(listener) {
	const server = createServer(listener).listen(0, '127.0.0.1');
	await once(server, 'listening');
	onTestFinished(() => void server.close().closeAllConnections());
	const { port } = server.address();
	function open(raw) {
		const socket = connect(port, '127.0.0.1').on('error', () => {});
		const connection = { socket, received: '' };
		socket.on('data', (data) => (connection.received += data)).write(raw);
		return connection;
	}
	return { origin: `http://127.0.0.1:${port}`, open };
}

const serve = (answer, bodyLimit) =>
	listen(async (req, res) => {
		const run = async () =>
			answer(fromNode(req, { origin: 'http://app.test', bodyLimit, response: res }).request(), res);
		await sendResponse(
			res,
			await run().catch((error) => text(error.message, { status: statusOf(error) }))
		);
	});

const quiet = () =>
	onTestFinished(vi.spyOn(console, 'error').mockImplementation(() => {}).mockRestore);
const POST = 'POST / HTTP/1.1\r\nhost: a\r\n';

test('the request is a real one, which the Request constructor takes', async () => {
	const { origin } = await serve(async (request) =>
		text(`${request.url} ${await new Request(request).text()}`)
	);
	expect(await (await fetch(`${origin}//a?b`, { method: 'POST', body: 'ü' })).text()).toBe(
		'http://app.test//a?b ü'
	);
});

test('a target that is a whole URL cannot change the origin', async () => {
	const { open } = await serve((request) => text(request.url));
	const connection = open(
		'GET http://other.test/a HTTP/1.1\r\nhost: a\r\n\r\nOPTIONS * HTTP/1.1\r\nhost: a\r\n\r\n'
	);
	await expect.poll(() => connection.received).toMatch(/http:\/\/app\.test\/a.*400/s);
});

test('the limit counts the bytes of a chunked body', async () => {
	const { open } = await serve(async (request) => text(await request.text()), 5);
	const chunked = (...chunks) =>
		open(
			`${POST}transfer-encoding: chunked\r\n\r\n${chunks.map((one) => `${one.length}\r\n${one}\r\n`).join('')}0\r\n\r\n`
		);
	const [within, over] = [chunked('abc', 'de'), chunked('abc', 'def')];
	await expect.poll(() => within.received).toMatch(/200.*abcde/s);
	await expect.poll(() => over.received).toMatch(/413.*limit of 5 bytes/s);
});

test.each([
	['unread', () => {}],
	['half read', (request) => request.body?.getReader().read()],
	['cancelled', (request) => request.body?.cancel()]
])(
	'after a body that is left %s, the next request on the connection is answered',
	async (_, use) => {
		const { open } = await serve(
			async (request) => (await use(request), text(request.method)),
			Infinity
		);
		const connection = open(
			`${POST}content-length: 3000000\r\n\r\n${'x'.repeat(3e6)}GET / HTTP/1.1\r\nhost: a\r\n\r\n`
		);
		await expect.poll(() => connection.received, { timeout: 10_000 }).toMatch(/POST.*GET$/s);
	}
);

test('a disconnect aborts the signal after the body was read, and cancels the response', async () => {
	const seen = [];
	const { open } = await serve(async (request) => {
		await request.text();
		request.signal.addEventListener('abort', () => seen.push('abort'));
		return new Response(new ReadableStream({ cancel: () => void seen.push('cancel') }), {
			headers: { 'x-keep': request.method }
		});
	});
	const connection = open(`${POST}content-length: 1\r\n\r\nx`);
	await expect.poll(() => connection.received).toContain('200 OK');
	expect(seen).toEqual([]);
	connection.socket.destroy();
	await expect.poll(() => seen).toEqual(['abort', 'cancel']);
});

test('a body that is cut short is an error, not a shorter body', async () => {
	let reading;
	const { open } = await serve((request) => (reading = request.text()).then(text));
	const { socket } = open(`${POST}content-length: 10\r\n\r\nabc`);
	await expect.poll(() => !!reading).toBe(true);
	socket.destroy();
	await expect(reading).rejects.toMatchObject({ status: 400 });
});

test('a stream is read only as fast as the client takes it', async () => {
	let pulled = 0;
	let response;
	const { open } = await serve((_, res) => {
		response = res;
		return new Response(
			new ReadableStream({
				pull: (stream) =>
					++pulled > 500 ? stream.close() : stream.enqueue(new Uint8Array(2 ** 20))
			})
		);
	});
	open('GET / HTTP/1.1\r\nhost: a\r\n\r\n').socket.pause();
	await expect.poll(() => response?.writableNeedDrain).toBe(true);
	expect(pulled).toBeLessThan(100);
});

test('a stream that fails breaks the connection, so the client does not take it for whole', async () => {
	quiet();
	let stream;
	const { origin } = await serve(
		() =>
			new Response(
				new ReadableStream({ start: (given) => (stream = given).enqueue(new Uint8Array(1)) })
			)
	);
	const response = await fetch(origin);
	stream.error(new Error('broken'));
	await expect(response.text()).rejects.toThrow();
});

test('cookies get a header each, after those of earlier middleware', async () => {
	const { origin } = await serve((_, res) => {
		res.setHeader('set-cookie', 'early=1');
		return text('', {
			headers: [
				['set-cookie', 'a=1; Expires=Wed, 01 Jan 2031 00:00:00 GMT'],
				['set-cookie', 'b=2']
			]
		});
	});
	expect((await fetch(origin)).headers.getSetCookie()).toEqual([
		'early=1',
		'a=1; Expires=Wed, 01 Jan 2031 00:00:00 GMT',
		'b=2'
	]);
});

test('a compressed response from fetch can be passed on', async () => {
	const upstream = await listen((_, res) =>
		res.writeHead(200, { 'content-encoding': 'gzip' }).end(gzipSync('plain'))
	);
	const { origin } = await serve(() => fetch(upstream.origin));
	expect(await (await fetch(origin)).text()).toBe('plain');
});

test('a long text arrives whole with its length, and not at all for HEAD', async () => {
	const long = 'é'.repeat(200_000);
	const { origin } = await serve(() => text(long));
	for (const [method, body] of Object.entries({ GET: long, HEAD: '' })) {
		const response = await fetch(origin, { method });
		expect(response.headers.get('content-length')).toBe('400000');
		expect(await response.text()).toBe(body);
	}
});

test.each([
	['a length', () => text('a body that is longer', { headers: { x: '\u0001' } })],
	['no body', () => new Response(null, { status: 204, headers: { x: '\u007f' } })],
	['chunks', () => new Response('a', { headers: { 'transfer-encoding': 'chunked', x: '\u0001' } })]
])('a control character in a header of a response with %s is a whole 500', async (_, make) => {
	quiet();
	const { origin } = await serve(make);
	for (let asked = 0; asked < 2; asked += 1) {
		const response = await fetch(origin);
		expect([
			response.status,
			response.headers.get('content-length'),
			await response.text()
		]).toEqual([500, '14', 'Internal Error']);
	}
	expect(`${console.error.mock.calls[0]}`).toContain('"x" header');
});

test('the request and the response can be printed, and are then still whole', async () => {
	const { origin } = await serve(async (request) => {
		const printed = inspect(request);
		const response = text(`${await request.text()} ${printed}`);
		expect(inspect(response)).toContain('status: 200');
		return response;
	});
	const response = await fetch(origin, { method: 'POST', body: 'sent' });
	expect(await response.text()).toMatch(/^sent .*method: 'POST'/s);
});

test('a response that was already read is a 500', async () => {
	quiet();
	const { origin } = await serve(async () => {
		const response = text('x');
		await response.text();
		return response;
	});
	expect((await fetch(origin)).status).toBe(500);
});

test.each([
	['text', 'text/plain', '\uFEFFü'],
	['json', 'application/json', '{"a":"ü"}'],
	['formData', 'application/x-www-form-urlencoded; charset=x', '?a=%C3%BC&a=b+c&ü&%'],
	[
		'formData',
		'multipart/form-data; boundary=b',
		'--b\r\ncontent-disposition: form-data; name="a"\r\n\r\nü\r\n--b--'
	]
])(
	'%s() of %s gives what it does on any Request, and uses the body up',
	async (method, type, body) => {
		const init = { method: 'POST', body, headers: { 'content-type': type } };
		async function read(request, copy) {
			const values = [await copy?.[method](), await request[method]()];
			const again = [() => request[method](), () => request.clone(), () => new Request(request)];
			const refused = await Promise.allSettled(again.map(async (use) => use()));
			const shown = values.map((value) => (value instanceof FormData ? [...value] : value));
			return JSON.stringify([shown, request.bodyUsed, refused.map(({ reason }) => reason?.name)]);
		}
		for (const copyOf of [() => undefined, (request) => request.clone()]) {
			const { origin } = await serve(async (request) => text(await read(request, copyOf(request))));
			const plain = new Request(origin, init);
			expect(await (await fetch(origin, init)).text()).toBe(await read(plain, copyOf(plain)));
		}
	}
);

test('a disconnect aborts the copies of a request, made before it or after', async () => {
	let requests;
	const { open } = await serve((request) => {
		requests = [request, new Request(request), request.clone()];
		return new Promise(() => {});
	});
	const aborted = () => requests?.map(({ signal }) => signal.reason?.name);
	const { socket } = open('GET / HTTP/1.1\r\nhost: a\r\n\r\n');
	await expect.poll(aborted).toEqual([undefined, undefined, undefined]);
	socket.destroy();
	await expect.poll(aborted).toEqual(Array(3).fill('AbortError'));
	requests = [new Request(requests[0]), requests[0].clone()];
	expect(aborted()).toEqual(Array(2).fill('AbortError'));
});

test.each(['2', '9'])(
	'a body that does not have its content-length of %s breaks the connection',
	async (length) => {
		quiet();
		const { origin } = await serve(
			() => new Response('five!', { headers: { 'content-length': length } })
		);
		await expect(fetch(origin).then((response) => response.text())).rejects.toThrow();
	}
);
