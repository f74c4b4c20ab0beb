import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { SessionJar } from '../../packages/adapter-firebase/src/runtime/session-jar.js';
import { parseRange } from '../../packages/adapter-kit/src/node/file-answer.js';
import { negotiate, toIncoming } from '../../packages/http/src/index.js';
import { decodePathname } from '../../packages/http/src/paths.js';
import { multipart } from '../../packages/multipart/src/index.js';
import { parseFields } from '../../packages/remote/src/field-names.js';
import * as routing from '../../packages/router-core/src/index.js';
import { readTarget } from '../../packages/server/src/core/request/url.js';
import { createSnapshotStore } from '../../packages/snapshot/src/index.js';
import { FULL } from './setup.js';

/** Texts of a grammar's own pieces and of junk, in any order. */
const soup = (pieces, maxLength = 10) =>
	fc
		.array(
			fc.oneof(
				{ weight: 12, arbitrary: fc.constantFrom(...pieces) },
				fc.string({ unit: 'binary', maxLength: 2 })
			),
			{ maxLength, size: 'max' }
		)
		.map((all) => all.join(''));

const fuzz = (...args) =>
	fc.assert(fc.asyncProperty(...args), { seed: 1, numRuns: FULL ? 300_000 : 10_000 });

/** What some work gives, or nothing if it throws what it may. */
async function unless(allowed, work) {
	try {
		return await work();
	} catch (error) {
		if (!allowed(error)) throw error;
	}
}

const matchers = { n: (value) => /^\d+$/.test(value) };
const ids = soup(
	[
		'/',
		'/',
		'/',
		'a',
		'-',
		'[a]',
		'[[b]]',
		'[...c]',
		'[d=n]',
		'(g)',
		'[x+2f]',
		'[x+25]',
		'[u+d83d]',
		'[',
		']',
		'%',
		'[__proto__]'
	],
	6
).map((id) => `/${id}`);
const paths = soup(
	[
		'/',
		'/',
		'/',
		'a',
		'1',
		'-',
		'%2F',
		'%25',
		'%',
		'%00',
		'%C3%A9',
		'%ED%A0',
		'.',
		'__data.json',
		'?',
		'.html'
	],
	7
).map((path) => `/${path}`);
const isMalformed = (error) => error instanceof URIError;

test('route ids: each is refused with its reason, or every router reads it alike', () =>
	fuzz(ids, fc.array(paths, { minLength: 5 }), async (id, given) => {
		const tree = await unless(
			({ message }) => /^Invalid route|needs a matcher/.test(message),
			() => routing.createRouter([{ id }], { matchers })
		);
		if (!tree) return;
		const linear = routing.createLinearRouter([{ id }], { matchers });
		for (const path of [...given, id]) {
			const expected = await unless(isMalformed, () => tree.match(path));
			expect(await unless(isMalformed, () => linear.match(path))).toEqual(expected);
			if (!routing.isPlainRoute(id)) continue;
			const plain = routing.createPlainRouter([{ id }], { matchers });
			expect(await unless(isMalformed, () => plain.match(path))).toEqual(expected);
		}
	}));

test('paths: each is malformed, or keeps its origin and has parameters that are decoded once', () => {
	const router = routing.createRouter([{ id: '/[...all]' }]);
	return fuzz(paths, async (path) => {
		const { url } = readTarget(`https://example.com${path}`, true);
		expect(url.origin).toBe('https://example.com');
		const found = await unless(
			isMalformed,
			() => router.match(decodePathname(url.pathname)).params.all
		);
		expect(found).toBe(await unless(isMalformed, () => decodeURIComponent(url.pathname.slice(1))));
	});
});

test('Accept: the choice is one that the header names or covers', () =>
	fuzz(
		soup([
			'text/html',
			'application/json',
			'*/*',
			'text/*',
			',',
			', ',
			';',
			';q=',
			'0',
			'0.5',
			'-1',
			'1e9',
			'NaN',
			'"',
			'/*'
		]),
		async (header) => {
			const chosen = negotiate(header, ['application/json', 'text/html']);
			if (chosen)
				expect(
					[chosen, '*/*', chosen.replace(/\/.*/, '/*')].some((range) =>
						header.toLowerCase().includes(range)
					)
				).toBe(true);
			expect(negotiate(`text/html,${header}`, ['text/html'])).toBe('text/html');
		}
	));

test('ranges: none leaves its file', () =>
	fuzz(
		soup(['-', '-', '0', '1', '9', '99999999999999999999', ',', ' ', '1e3', '.'], 4),
		fc.nat(20),
		async (range, size) => {
			const found = parseRange(`bytes=${range}`, size);
			if (found)
				expect(
					Number.isInteger(found.start + found.end) &&
						found.start >= 0 &&
						found.start < found.end &&
						found.end <= size
				).toBe(true);
		}
	));

test('packed cookies: any value gives a header, and can be packed again', () => {
	const field = soup(['a', '/', '!3b', '!0a', '!7c', '!ff', '!', '=', 'l', 'zzzzzzzzz', '0'], 2);
	const record = fc
		.tuple(
			field,
			field,
			field,
			fc.oneof(fc.constant('0'), field),
			fc.oneof(fc.constant('l'), field)
		)
		.map((all) => all.join('|'));
	return fuzz(fc.array(record, { maxLength: 3 }), async (records) => {
		const incoming = {
			...toIncoming(new Request('https://example.com/')),
			header: (name) => (name === 'cookie' ? `__session=kitlib1~${records.join('~')}` : null)
		};
		const jar = new SessionJar(incoming);
		expect(jar.header()).toMatch(/^[\t -~\x80-\xff]*$/);
		const headers = new Headers({ 'set-cookie': 'new=1; Path=/; HttpOnly' });
		jar.pack(headers);
		expect(headers.get('set-cookie')).toMatch(
			/^__session=[^;\s]*~new\|1\|[^;\s]*; (Max-Age=\d+; )?Path=\/;/
		);
	});
});

test('form fields: any names give data or a 400', () => {
	const name = soup(
		[
			'a',
			'b',
			'.',
			'.',
			'[0]',
			'[2]',
			'[99999]',
			'[]',
			'[',
			'n:',
			'b:',
			'__proto__',
			'toString',
			'length'
		],
		5
	);
	return fuzz(fc.array(fc.tuple(name, fc.string()), { maxLength: 4 }), async (fields) => {
		const data = await unless(
			({ status }) => status === 400,
			() => parseFields(fields)
		);
		expect(JSON.stringify(data ?? null).length).toBeLessThan(100_000);
		expect(Object.keys(Object.prototype)).toEqual([]);
	});
});

test('multipart fields: any body gives parts or a 400', () => {
	const part = '--b\r\ncontent-disposition: form-data; name="a"';
	return fuzz(
		soup([
			part,
			part,
			'\r\n',
			'\r\n\r\n',
			'\r\n\r\n',
			'\r\n--b--',
			'--',
			'; filename="',
			"; filename*=utf-8''%",
			'"',
			'\\',
			'x',
			':'
		]),
		async (body) => {
			const request = new Request('https://example.com/', {
				method: 'POST',
				body,
				headers: { 'content-type': 'multipart/form-data; boundary=b' }
			});
			await unless(
				({ status }) => status === 400,
				async () => {
					for await (const one of multipart(request))
						expect(await one.text()).not.toContain('\r\n--b\r\n');
					expect(body).toContain('--b--');
				}
			);
		}
	);
});

test('stored snapshots: whatever is stored, the store gives sound positions and can store again', () => {
	const entry = fc.record(
		{
			scroll: fc.oneof(
				fc.jsonValue({ maxDepth: 1 }),
				fc.record({ x: fc.jsonValue({ maxDepth: 0 }), y: fc.nat() })
			),
			values: fc.jsonValue({ maxDepth: 2 })
		},
		{ requiredKeys: [] }
	);
	const entries = fc.array(fc.oneof(fc.tuple(fc.nat(2), entry), fc.jsonValue({ maxDepth: 1 })), {
		maxLength: 4
	});
	return fuzz(entries, fc.nat(400), async (given, cut) => {
		let stored = JSON.stringify({ version: 1, entries: given }).slice(
			0,
			cut < 100 ? cut : undefined
		);
		const storage = { getItem: () => stored, setItem: (_, text) => (stored = text) };
		const store = createSnapshotStore({ storage });
		const scroll = store.scrollOf(1);
		if (scroll !== undefined)
			expect([typeof scroll.x, typeof scroll.y]).toEqual(['number', 'number']);
		store.restore(1, [
			{ restore: (value) => expect(JSON.stringify(given)).toContain(JSON.stringify(value) ?? '') }
		]);
		store.capture(1, [], { x: 1, y: 2 });
		store.persist(1);
		expect(createSnapshotStore({ storage }).scrollOf(1)).toEqual({ x: 1, y: 2 });
	});
});
