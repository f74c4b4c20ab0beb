import { toIncoming } from '@kitlib/http';
import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { decodeCookies, encodeCookies } from './packed-format.js';
import { SessionJar } from './session-jar.js';

const NOW = 1_800_000_000_000;
const jarAt = (path, cookie, { seconds = 0, method, ...headers } = {}) =>
	new SessionJar(
		toIncoming(new Request(`https://app.test${path}`, { method, headers: { cookie, ...headers } })),
		NOW + seconds * 1000
	);

/** The cookies that the browser is sent when the app sets these. The last is `__session`. */
function sent(cookie, ...cookies) {
	const headers = new Headers(cookies.map((one) => ['set-cookie', one]));
	jarAt('/a/b', cookie).pack(headers);
	return headers.getSetCookie();
}

const stored = (...args) =>
	sent(...args)
		.at(-1)
		.split(';')[0];

test('the format of version 1 is read', () => {
	expect(
		jarAt('/a', 'other=1; __session=kitlib1~id|a%20b!7e|/|0|l~late|1|/a|zzzzzz|s').header()
	).toBe('late=1; id=a%20b~');
});

test('any cookies come back as they were, from a value that a cookie can hold', async () => {
	const text = fc.stringMatching(/^[ -:<-~]*$/);
	const cookie = fc.record({
		name: fc.stringMatching(/^[!-:<>-~]+$/),
		value: text,
		path: text,
		expires: fc.nat(),
		sameSite: fc.constantFrom('l', 's', 'n')
	});
	await fc.assert(
		fc.property(fc.array(cookie), (cookies) => {
			expect(encodeCookies(cookies)).toMatch(/^[!#-+\--:<-[\]-~]+$/);
			expect(decodeCookies(encodeCookies(cookies))).toEqual(cookies);
		}),
		{ seed: 1 }
	);
});

test('a damaged value gives a header that is still a header', async () => {
	const junk = fc.string({
		unit: fc.constantFrom('~', '|', 'a', 'l', '0', '/', '!0a', '!3b', '!00', '!')
	});
	await fc.assert(
		fc.property(junk, junk, (name, value) =>
			/^[ -~\x80-\xff]*$/.test(jarAt('/', `__session=kitlib1~${name}|${value}|/|0|l`).header())
		),
		{ seed: 1, numRuns: 1000 }
	);
});

test('paths and expiry hold', () => {
	const cookie = stored(
		'',
		'all=1; Path=/; Max-Age=100',
		'admin=1; Path=/admin; Max-Age=200',
		'near=1; Max-Age=50'
	);
	expect(
		['/', '/admin/x', '/administrator', '/a/c'].map((path) => jarAt(path, cookie).header())
	).toEqual(['all=1', 'admin=1; all=1', 'all=1', 'near=1; all=1']);
	expect(jarAt('/admin', cookie, { seconds: 150 }).header()).toBe('admin=1');
});

test('cookies are added to those that are there, replaced and deleted', () => {
	const first = stored('', 'a=1; Path=/', 'b=1; Path=/');
	const second = stored(
		first,
		'a=2; Path=/',
		'b=; Path=/; Expires=Thu, 01 Jan 1970 00:00:00 GMT',
		'c=1; Path=/'
	);
	expect(jarAt('/', second).header()).toBe('a=2; c=1');
	expect(sent(second, 'a=; Path=/; Max-Age=0', 'c=; Path=/; Max-Age=0').at(-1)).toMatch(
		/^__session=; Max-Age=0/
	);
});

test('__session lasts as long as its longest cookie, and bounds those of the browser’s session', () => {
	expect(sent('', 'a=1; HttpOnly')).toEqual([
		expect.stringMatching(/^__session=[^;]+; Path=\/; HttpOnly; SameSite=Lax; Secure$/)
	]);
	const [header] = sent('', 'a=1; Path=/; HttpOnly', 'b=1; Path=/; HttpOnly; Max-Age=900000');
	expect(header).toContain('Max-Age=900000');
	expect(jarAt('/', header.split(';')[0], { seconds: 90_000 }).header()).toBe('b=1');
});

test('SameSite holds for each cookie', () => {
	const cookie = stored(
		'',
		...['Strict', 'Lax', 'None'].map((mode) => `${mode}=1; Path=/; SameSite=${mode}`)
	);
	const from = (more) => jarAt('/', cookie, { 'sec-fetch-site': 'cross-site', ...more }).header();
	expect([
		from({ 'sec-fetch-dest': 'document' }),
		from({ 'sec-fetch-dest': 'document', method: 'POST' }),
		from({})
	]).toEqual(['Lax=1; None=1', 'None=1', 'None=1']);
});

test('a cookie that scripts may read also reaches the browser by itself', () => {
	expect(sent('', 'theme=dark; Path=/', 'id=1; HttpOnly').slice(0, -1)).toEqual([
		'theme=dark; Path=/'
	]);
});

test('the app’s own __session is left as it is while it is alone, and kept once it is not', () => {
	expect(sent('', '__session=token; Path=/; Max-Age=5')).toEqual([
		'__session=token; Path=/; Max-Age=5'
	]);
	expect(jarAt('/', '__session=token').header()).toBe('__session=token');
	expect(jarAt('/', stored('__session=token', 'a=1; Path=/')).header()).toBe(
		'__session=token; a=1'
	);
});

test('cookies that do not fit are named, with their sizes', () => {
	expect(() => sent(stored('', `a=${'x'.repeat(3000)}`), `b=${'x'.repeat(2000)}`)).toThrow(
		/no longer fit in __session.*a \(3000 bytes\), b \(2000 bytes\)/
	);
});
