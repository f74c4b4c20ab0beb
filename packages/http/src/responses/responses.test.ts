import { expect, test } from 'vitest';
import { bufferedBody, plainResponse } from './buffered-response.js';
import { withMutableHeaders } from './copy-response.js';
import { json, redirectResponse, text } from './responses.js';

test('json and text set the length in bytes, and keep the headers that they are given', async () => {
	expect(Object.fromEntries(json('ü').headers)).toEqual({
		'content-length': '4',
		'content-type': 'application/json'
	});
	const own = json({}, { status: 201, headers: { 'content-type': 'application/ld+json' } });
	expect([own.status, own.headers.get('content-type')]).toEqual([201, 'application/ld+json']);
	expect(await json(undefined).text()).toBe('');
	expect(() => text('body', { status: 204 })).toThrow(TypeError);
});

test('every way to read a response gives its body, once', async () => {
	const readers = [
		(response) => response.text(),
		async (response) => JSON.stringify(await response.json()),
		async (response) => Buffer.from(await response.arrayBuffer()).toString(),
		async (response) => Buffer.from(await response.bytes()).toString(),
		async (response) => (await response.blob()).text(),
		(response) => new Response(response.body).text()
	];
	for (const read of readers) {
		const response = json('ü');
		expect([response instanceof Response, response.bodyUsed]).toEqual([true, false]);
		expect(await read(response.clone())).toBe('"ü"');
		expect(bufferedBody(response)).toBe('"ü"');
		expect(await read(response)).toBe('"ü"');
		expect([response.bodyUsed, bufferedBody(response)]).toEqual([true, undefined]);
		await expect(response.text()).rejects.toThrow();
		expect(() => response.clone()).toThrow(TypeError);
	}
	const form = text('a=1', { headers: { 'content-type': 'application/x-www-form-urlencoded' } });
	expect((await form.formData()).get('a')).toBe('1');
});

test('plainResponse gives one whose body the runtime itself can read', async () => {
	const plain = plainResponse(text('body', { status: 202, headers: { a: 'b' } }));
	expect([Object.getPrototypeOf(plain), plain.status, plain.headers.get('a')]).toEqual([
		Response.prototype,
		202,
		'b'
	]);
	expect(await Response.prototype.text.call(plain)).toBe('body');
});

test('frozen headers are copied, and others are left alone', () => {
	const ordinary = new Response();
	expect(withMutableHeaders(ordinary)).toBe(ordinary);
	const copy = withMutableHeaders(Response.redirect('http://a.test/', 302));
	copy.headers.set('a', 'b');
	expect([copy.status, copy.headers.get('location')]).toEqual([302, 'http://a.test/']);
});

test('a location is percent-encoded once', () => {
	expect(redirectResponse(303, '/日本/%20?ü').headers.get('location')).toBe(
		'/%E6%97%A5%E6%9C%AC/%20?%C3%BC'
	);
});

test('text in place of a compressed response drops its length and its encoding', () => {
	const headers = { 'content-length': '99', 'content-encoding': 'gzip', a: 'b' };
	const old = new Response('old', { status: 201, headers });
	for (const changed of ['', 'new']) {
		const response = text(changed, old);
		expect([response.status, Object.fromEntries(response.headers)]).toMatchObject([
			201,
			{ 'content-length': `${changed.length}`, a: 'b' }
		]);
		expect(response.headers.has('content-encoding')).toBe(false);
	}
	expect(text('', { headers }).headers.get('content-length')).toBe('99');
});
