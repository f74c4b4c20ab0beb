// Our responses and requests are compared with the platform's own objects, over random series of uses.
import { once } from 'node:events';
import { Agent, createServer, request as send } from 'node:http';
import * as fc from 'fast-check';
import { afterEach, expect, onTestFinished, test, vi } from 'vitest';
import { fromNode } from './node/index.js';
import { bufferedBody, textResponse } from './responses/index.js';

const USES = {
	text: (message) => message.text(),
	json: (message) => message.json(),
	bytes: async (message) => [...(await message.bytes())],
	arrayBuffer: async (message) => [...new Uint8Array(await message.arrayBuffer())],
	blob: (message) => message.blob().then(async (blob) => [blob.type, await blob.text()]),
	formData: async (message) => [...(await message.formData())],
	stream: (message) => new Response(message.body).text(),
	isLocked: (message) => message.body.locked,
	lockAndRelease: (message) => message.body.getReader().releaseLock(),
	lock: (message) => void message.body.getReader(),
	clone: (message) => message.clone().text(),
	headers: (message) => message.headers.get('content-type'),
	setType: (message) => message.headers.set('content-type', 'application/x-www-form-urlencoded'),
	deleteType: (message) => message.headers.delete('content-type')
};
const REQUEST_USES = {
	...USES,
	copy: (request) => new Request(request).text(),
	throughPrototype: (request) => Request.prototype.text.call(request)
};

/** What each use gives or throws, and whether the body counts as used after it. */
async function observe(message, uses, names) {
	const seen = [];
	for (const name of names) {
		const result = await (async () => uses[name](message))().catch((error) => error.name);
		seen.push([name, result, message.bodyUsed]);
	}
	return seen;
}

const seriesOf = (uses) =>
	fc.array(fc.constantFrom(...Object.keys(uses)), { minLength: 1, maxLength: 4 });
const PIECES = ['a', '=', '&', '+', '%', '%C3%BC', '?', 'ü', '😀', '\uFEFF', '\ud800', '1', '"'];
const texts = fc.oneof(
	fc.string({ unit: fc.constantFrom(...PIECES), minLength: 1 }),
	fc.tuple(fc.constantFrom('', '\uFEFF', '\uFEFF\uFEFF'), fc.json()).map((parts) => parts.join('')),
	fc.constant('--b\r\ncontent-disposition: form-data; name="a"\r\n\r\nü\r\n--b--')
);
const headerSets = fc
	.constantFrom(
		undefined,
		'application/json',
		'application/x-www-form-urlencoded',
		'Application/X-WWW-Form-Urlencoded; charset=latin1',
		'application/x-www-form-urlencoded; a=b, text/plain',
		'multipart/form-data; boundary=b'
	)
	.map((type) => (type ? { 'content-type': type } : {}));

test('a buffered response does what the platform’s own does', async () => {
	const statuses = fc.constantFrom(undefined, 201, 404);
	const property = fc.asyncProperty(
		texts,
		headerSets,
		statuses,
		seriesOf(USES),
		async (text, headers, status, names) => {
			const fast = textResponse(text, { headers, status });
			const plain = new Response(Buffer.from(text), { headers, status });
			expect([bufferedBody(fast), fast.status]).toEqual([text, plain.status]);
			expect(await observe(fast, USES, names)).toEqual(await observe(plain, USES, names));
		}
	);
	await fc.assert(property, { seed: 1, numRuns: 1000 });
});

/** Gives a function that posts some chunks over a socket, and resolves to what `use` makes of the request. */
async function connect() {
	const server = createServer().listen(0, '127.0.0.1');
	await once(server, 'listening');
	const agent = new Agent({ keepAlive: true });
	onTestFinished(() => void (agent.destroy(), server.close()));
	return async (chunks, headers, use) => {
		const client = send({
			host: '127.0.0.1',
			port: server.address().port,
			method: 'POST',
			headers,
			agent
		});
		const answered = once(client, 'response');
		for (const chunk of chunks) client.write(chunk);
		client.end();
		const [req, res] = await once(server, 'request');
		const result = await use(fromNode(req, { origin: 'http://a', response: res }).request());
		res.end();
		await once((await answered)[0].resume(), 'end');
		return result;
	};
}

test('a request from a socket does what the platform’s own does', async () => {
	const post = await connect();
	const bodies = fc.oneof(
		{ arbitrary: texts.map((text) => Buffer.from(text)), weight: 4 },
		fc.uint8Array({ minLength: 1 })
	);
	const property = fc.asyncProperty(
		bodies,
		fc.nat(5),
		headerSets,
		seriesOf(REQUEST_USES),
		async (body, cut, headers, names) => {
			const use = (request) => observe(request, REQUEST_USES, names);
			const plain = new Request('http://a/', { method: 'POST', body, headers });
			const chunks = [body.subarray(0, cut), body.subarray(cut)];
			expect(await post(chunks, headers, use)).toEqual(await use(plain));
		}
	);
	await fc.assert(property, { seed: 1, numRuns: 150 });
});

afterEach(() => void vi.unstubAllEnvs());

function importWith(setting) {
	vi.stubEnv('KITLIB_BUFFERED_RESPONSES', setting);
	vi.resetModules();
	return import('./index.js');
}

test.each([
	['on', false, ''],
	['off', true, 'body']
])(
	'with KITLIB_BUFFERED_RESPONSES=%s, that a response is the platform’s own is %s',
	async (setting, isOwn, throughPrototype) => {
		const http = await importWith(setting);
		const response = http.text('body');
		expect(response.constructor === Response).toBe(isOwn);
		expect(await Response.prototype.text.call(response)).toBe(throughPrototype);
	}
);

test('any other value of KITLIB_BUFFERED_RESPONSES is an error that says what is allowed', async () => {
	await expect(importWith('0')).rejects.toThrow(
		'KITLIB_BUFFERED_RESPONSES is "0", but must be "on" or "off".'
	);
});
