import * as fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { copyEvent, incomingOf } from '../request/event.js';
import { cookieJarOf, createEvent, finishResponse } from './index.js';

const eventAt = (url = 'https://app.test/a/b', cookie = '', options = {}) =>
	createEvent(new Request(url, { headers: { cookie } }), options);
const sent = (event) => finishResponse(event, new Response()).headers.getSetCookie();

test('the Request is made only when it is read, also by a copy of the event', () => {
	const made = new Request('https://app.test/');
	const request = vi.fn(() => made);
	const event = createEvent({ method: 'GET', url: made.url, header: () => 'a=1', request });
	const copy = copyEvent(Object.assign(event, { extra: 1 }));
	expect([copy.cookies.get('a'), copy.extra, incomingOf(copy).method]).toEqual(['1', 1, 'GET']);
	expect(request).not.toHaveBeenCalled();
	expect([copy.request, { ...event }.request]).toEqual([made, made]);
});

test('a request that replaces the event’s own is the one that counts', () => {
	const request = new Request('https://app.test/', { method: 'PUT' });
	const event = eventAt();
	expect(incomingOf({ ...event, request }).method).toBe('PUT');
	expect(incomingOf(event).method).toBe('GET');
	event.request = request;
	expect([event.request, incomingOf(copyEvent(event)).method]).toEqual([request, 'PUT']);
});

test.each([
	['https://app.test', true],
	['http://app.test', true],
	['https://localhost', true],
	['http://localhost:3000', false],
	['http://127.0.0.1', false],
	['http://[::1]', false],
	['http://localhost.evil.test', true]
])('on %s, Secure is %s by default', (origin, secure) => {
	expect(eventAt(origin).cookies.serialize('a', 'b', { path: '/' })).toBe(
		`a=b; Path=/; HttpOnly; ${secure ? 'Secure; ' : ''}SameSite=Lax`
	);
});

test('pending cookies are keyed by name, domain and path, and get sees the one that applies', () => {
	const event = eventAt(undefined, 'n=received');
	const { get, set } = event.cookies;
	set('n', 'elsewhere', { path: '/ab' });
	set('n', 'foreign', { path: '/', domain: 'other.test' });
	expect(get('n')).toBe('received');
	set('n', 'near', { path: '.' });
	set('n', 'replaced', { path: '/' });
	set('n', 'root', { path: '/' });
	expect(get('n')).toBe('near');
	event.cookies.delete('n', { path: '/a/' });
	expect([get('n'), event.cookies.getAll()]).toEqual([undefined, []]);
	expect(sent(event).map((header) => header.split(';')[0])).toEqual([
		'n=elsewhere',
		'n=foreign',
		'n=',
		'n=root'
	]);
});

test('any value comes back as it was set', async () => {
	await fc.assert(
		fc.property(fc.string({ unit: 'grapheme' }), (value) => {
			const event = eventAt();
			event.cookies.set('n', value, { path: '/' });
			expect(eventAt(undefined, sent(event)[0].split(';')[0]).cookies.get('n')).toBe(value);
		}),
		{ seed: 1 }
	);
});

test('junk in the cookie header is skipped, and names are own properties', () => {
	const { cookies } = eventAt(undefined, `${';'.repeat(1e6)} junk; bad=%zz; __proto__=x; a=1; a=2`);
	expect(['a', 'bad', '__proto__', 'constructor'].map((name) => cookies.get(name))).toEqual([
		'1',
		'%zz',
		'x',
		undefined
	]);
});

test('an adopted cookie is passed on unchanged, and keeps the folder that it was set in', () => {
	const event = eventAt();
	const jar = cookieJarOf(event);
	jar.adopt('a=x%20y+z; Path=/; Custom=1', new URL('https://app.test/api/in'));
	jar.adopt('b=1', new URL('https://app.test/api/in'));
	expect(jar.headerFor(new URL('https://app.test/'))).toBe('a=x%20y+z');
	expect(sent(event)).toEqual(['a=x%20y+z; Path=/; Custom=1', 'b=1; Path=/api']);
});

test('what cannot reach the browser is an error', () => {
	expect(() => eventAt().cookies.set('a', 'b')).toThrow('needs a `path`');
	expect(() =>
		eventAt(undefined, '', { dev: true }).cookies.set('a', 'x'.repeat(4096), { path: '/' })
	).toThrow('over 4096 bytes');
	const event = eventAt();
	finishResponse(event, new Response());
	expect(() => event.cookies.set('a', 'b', { path: '/' })).toThrow('already been sent');
	expect(() => event.setHeaders({ a: 'b' })).toThrow('too late');
});

test('server-timing is the one header that may be set again', () => {
	const event = eventAt();
	event.setHeaders({ 'Server-Timing': 'a', age: '1' });
	event.setHeaders({ 'server-timing': 'b' });
	expect(() => event.setHeaders({ Age: '2' })).toThrow('already set');
	expect(Object.fromEntries(finishResponse(event, new Response()).headers)).toEqual({
		age: '1',
		'server-timing': 'a, b'
	});
});
