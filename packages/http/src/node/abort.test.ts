import { once } from 'node:events';
import { createServer } from 'node:http';
import { Session } from 'node:inspector/promises';
import { connect } from 'node:net';
import { expect, onTestFinished, test, vi } from 'vitest';
import { fromNode } from './request.js';

async function listen() {
	const server = createServer().listen(0, '127.0.0.1');
	await once(server, 'listening');
	onTestFinished(() => void server.close().closeAllConnections());
	return server;
}

/** Sends a request over a socket. `leave` disconnects, and waits until the server has noticed. */
async function receive(raw = 'GET / HTTP/1.1\r\nhost: a\r\n\r\n') {
	const server = await listen();
	const client = connect(server.address().port, '127.0.0.1');
	client.write(raw);
	const [req, res] = await once(server, 'request');
	return {
		res,
		makeRequest: () => fromNode(req, { origin: 'http://a', response: res }).request(),
		leave: () => (client.destroy(), once(res, 'close'))
	};
}

async function collectGarbage() {
	const session = new Session();
	session.connect();
	// A `WeakRef` keeps its target until the task that made it has ended.
	await new Promise(setImmediate);
	await session.post('HeapProfiler.collectGarbage');
	session.disconnect();
}

const COPIES = {
	itself: (request) => request,
	'new Request(request)': (request) => new Request(request),
	'new Request(url, request)': (request) => new Request('http://b/', request),
	'request.clone()': (request) => request.clone(),
	'a copy of a clone': (request) => {
		const clone = request.clone();
		return Object.assign(new Request(clone), { clone });
	},
	'the getter of the prototype': (request) => ({
		signal: Reflect.get(Request.prototype, 'signal', request)
	})
};

test.each(Object.keys(COPIES))(
	'a disconnect aborts the signal of %s, taken before it or after',
	async (name) => {
		const { makeRequest, leave } = await receive();
		const request = makeRequest();
		const before = COPIES[name](request);
		const joined = AbortSignal.any([before.signal]);
		const onAbort = vi.fn();
		joined.addEventListener('abort', onAbort);
		expect([before.signal.aborted, joined.aborted]).toEqual([false, false]);

		await leave();
		const after = COPIES[name](request);
		for (const signal of [before.signal, joined, after.signal, AbortSignal.any([after.signal])]) {
			expect(signal.reason).toBe(request.signal.reason);
			expect(() => signal.throwIfAborted()).toThrow(/aborted/);
		}
		expect(onAbort).toHaveBeenCalledOnce();
	}
);

test.each([
	['its signal', (url, { signal }) => fetch(url, { signal })],
	['a joined signal', (url, { signal }) => fetch(url, { signal: AbortSignal.any([signal]) })],
	['a copy of it', (url, request) => fetch(new Request(url, request))]
])('a disconnect ends a fetch that was given %s', async (_, call) => {
	const upstream = await listen();
	const { makeRequest, leave } = await receive();
	const url = `http://127.0.0.1:${upstream.address().port}`;
	const outcome = call(url, makeRequest()).catch((error) => error.name);
	const [, upstreamResponse] = await once(upstream, 'request');
	await Promise.all([once(upstreamResponse, 'close'), leave()]);
	expect(await outcome).toBe('AbortError');
});

test('a request that is first made after the disconnect is already aborted', async () => {
	const { makeRequest, leave } = await receive();
	await leave();
	expect(makeRequest().signal.aborted).toBe(true);
});

test('a request that was answered is not aborted', async () => {
	const { makeRequest, res } = await receive();
	const request = makeRequest();
	await once(res.end(), 'close');
	expect(request.signal.aborted).toBe(false);
});

test('the signal aborts even if the app has kept nothing else of the request', async () => {
	const { makeRequest, leave } = await receive();
	const signal = (() => makeRequest().signal)();
	await collectGarbage();
	await leave();
	expect(signal.aborted).toBe(true);
});

test('the signal of a clone with a body still aborts after a garbage collection', async () => {
	const raw = 'POST / HTTP/1.1\r\nhost: a\r\ncontent-length: 1\r\n\r\nx';
	const { makeRequest, leave } = await receive(raw);
	const clone = makeRequest().clone();
	const second = clone.clone();
	expect(await clone.text()).toBe('x');
	await collectGarbage();
	await leave();
	expect([clone.signal.aborted, second.signal.aborted]).toEqual([true, true]);
});
