import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import {
	createLinearRouter,
	createPlainRouter,
	createRouter,
	isPlainRoute,
	mayOverlap,
	resolveRoute,
	routePattern,
	sortRoutes
} from '../index.js';

const matchers = { n: (value) => /^\d+$/.test(value), some: (value) => value !== '' };
const routes = (ids) => ids.map((id) => ({ id }));
const paramsOf = (id, path) => createRouter(routes([id]), { matchers }).match(path)?.params ?? null;

test.each([
	['/', '/', {}],
	['/(a)/b/(c)', '/b/', {}],
	['/[a]', '/', null],
	['/[a]/b', '//b', null],
	['/[[a]]/b', '//b', null],
	['/a/[...r]', '/a/b/', { r: 'b/' }],
	['/a/[...r]', '/a/', { r: '' }],
	['/[a]', '/x%2Fy%2525', { a: 'x/y%25' }],
	['/[a]-[b]', '/--x-y', { a: '-', b: 'x-y' }],
	['/[a]-[b]', '/a-', null],
	['/ab[x]ba', '/aba', null],
	['/v[[n]].txt', '/v.txt', {}],
	['/[[a]]/[[b]]', '/1', { a: '1' }],
	['/[[a=n]]/[[b]]/c', '/x/c', { b: 'x' }],
	['/[[a=n]]/[...r]', '/x/y', { r: 'x/y' }],
	['/a/[...r]/z', '/a/z', { r: '' }],
	['/a/[...r=some]', '/a', null],
	['/[...a]/x/[...b]', '/1/x/2/x/3', { a: '1/x/2', b: '3' }],
	['/[...r]-[id]', '/a-b/c-d', { r: 'a-b/c', id: 'd' }],
	['/[id]-[...r]', '/a/b-c', null],
	['/[x+2f][x+25][u+1f600]', '/%2F%25%F0%9F%98%80', {}],
	['/[u+d83d][u+de00]', '/😀', {}],
	['/[__proto__]', '/x', { ['__proto__']: 'x' }]
])('%s reads %s as %j', (id, path, params) => {
	expect(paramsOf(id, path)).toEqual(params);
});

test('a failed matcher leads on to the next route', () => {
	const router = createRouter(routes(['/[...all]', '/[id=n]/edit', '/[slug]/view']), { matchers });
	expect(['/1/edit', '/x/edit', '/1/view'].map((path) => router.match(path).route.id)).toEqual([
		'/[id=n]/edit',
		'/[...all]',
		'/[slug]/view'
	]);
});

test('long paths that almost match are refused without trying every split', () => {
	expect(paramsOf('/[a]-[b]-[c]-[d]-[e].json', `/${'-'.repeat(16_000)}`)).toBeNull();
	expect(paramsOf('/[...a]/x/[...b]/x/[...c]/x/[...d]/end', '/x'.repeat(1000))).toBeNull();
});

const segment = fc.constantFrom(
	'a',
	'b',
	'1',
	'(g)',
	'[p]',
	'[p=n]',
	'[[p]]',
	'[[p=n]]',
	'[...p]',
	'[...p=some]',
	'a-[p]',
	'[...p].x',
	'[p]-1',
	'[p]-[q]',
	'[p]-a-[q=n]',
	'a[[p]]',
	'a-[...p]',
	'[p]-[...q].x',
	'a[x+2f]b[...p]',
	'[...p]a[x+2f]b'
);
const id = fc
	.array(segment, { maxLength: 6 })
	.map((parts) => `/${parts.map((part, i) => part.replace(/[pq]/g, `$&${i}`)).join('/')}`);
const path = fc
	.array(fc.constantFrom('a', 'b', '1', 'a-1', 'b.x', '', '%61', 'a-a-1', 'a-b.x', 'a%2Fb'), {
		maxLength: 6
	})
	.map((parts) => `/${parts.join('/')}`);

test('the server’s router finds what the browser’s finds by trying the sorted routes in turn', async () => {
	let matches = 0;
	await fc.assert(
		fc.property(
			fc.uniqueArray(id, { maxLength: 25 }),
			fc.array(path, { minLength: 20, maxLength: 20 }),
			(ids, paths) => {
				const list = sortRoutes(routes(ids));
				const [tree, linear] = [
					createRouter(list, { matchers, sorted: true }),
					createLinearRouter(list, { matchers })
				];
				for (const one of paths) {
					expect(tree.match(one)).toEqual(linear.match(one));
					if (tree.match(one)) matches += 1;
				}
			}
		),
		{ seed: 1, numRuns: 1000 }
	);
	expect(matches).toBeGreaterThan(2000);
});

test('the plain router agrees with the server’s on the routes that it takes', async () => {
	let matches = 0;
	await fc.assert(
		fc.property(id.filter(isPlainRoute), fc.array(path, { minLength: 30 }), (one, paths) => {
			const [plain, full] = [createPlainRouter, createRouter].map((make) =>
				make(routes([one]), { matchers })
			);
			for (const given of paths) {
				expect(plain.match(given)).toEqual(full.match(given));
				if (plain.match(given)) matches += 1;
			}
		}),
		{ seed: 1, numRuns: 500 }
	);
	expect(matches).toBeGreaterThan(500);
	expect(['/[[a]]', '/a-[b]', '/[...a]/b', '/[x+2e]a', '/e\u0301'].filter(isPlainRoute)).toEqual(
		[]
	);
});

test('a route with no matcher takes the paths that its regular expression takes', async () => {
	await fc.assert(
		fc.property(
			id.filter((one) => !/=|\+/.test(one)),
			path.filter((one) => !/%|\/\//.test(one)),
			(one, given) => {
				expect(!!createLinearRouter(routes([one])).match(given)).toBe(
					routePattern(one).test(given)
				);
			}
		),
		{ seed: 1, numRuns: 2000 }
	);
});

test('routes that take the same path are said to overlap', async () => {
	expect([mayOverlap('/a/[b]', '/c/[d]'), mayOverlap('/[[a]]/b', '/b/c/d')]).toEqual([
		false,
		false
	]);
	await fc.assert(
		fc.property(id, id, fc.array(path, { minLength: 50 }), (a, b, paths) => {
			const both = (one) =>
				[a, b].every((each) => createLinearRouter(routes([each]), { matchers }).match(one));
			return mayOverlap(a, b) || !paths.some(both);
		}),
		{ seed: 1, numRuns: 500 }
	);
});

test('only the routes on a path’s own branch are tried', () => {
	let calls = 0;
	const many = routes(
		Array.from({ length: 2000 }, (_, n) => `/[[lang=count]]/section-${n}/[id=count]`)
	);
	const router = createRouter(many, { matchers: { count: () => ++calls > 0 } });
	expect([router.match('/en/section-1999/7').route.id, calls]).toEqual([many[1999].id, 2]);
});

/** How many routes a match tries, and how many look-ups it makes in the router's maps. */
function workOf(shape, count, path) {
	const work = { tried: 0, lookUps: 0 };
	// The last segment is read first, so its matcher runs for each route that is tried.
	const ids = Array.from({ length: count }, (_, n) => `${shape.replace('N', n + 1)}/[last=count]`);
	const router = createRouter(routes(ids), { matchers: { count: () => ++work.tried > 0 } });
	const { get } = Map.prototype;
	Map.prototype.get = function (key) {
		work.lookUps += 1;
		return get.call(this, key);
	};
	try {
		return { id: router.match(`${path}/last`)?.route.id, ...work };
	} finally {
		Map.prototype.get = get;
	}
}

test.each([
	['/pN-[id]', '/pN-x'],
	['/[id]-pN', '/x-pN'],
	['/[a]-pN-[b]', '/x-pN-y'],
	['/p-[a]-[b].N.json', '/p-x-y.N.json'],
	['/pN-[[id]]', '/pN-'],
	['/pN-[...rest]', '/pN-x/y'],
	['/[...rest].pN', '/x/y.pN'],
	['/[...rest]/pN', '/x/y/pN']
])('a match among 1,000 routes like %s is no more work than among 10', (shape, path) => {
	for (const n of [1, 9]) {
		const few = workOf(shape, 10, path.replace('N', n));
		expect(few).toMatchObject({ id: `${shape.replace('N', n)}/[last=count]`, tried: 1 });
		expect(workOf(shape, 1000, path.replace('N', n))).toEqual(few);
	}
	expect(workOf(shape, 1000, path.replace('N', 999))).toMatchObject({ tried: 1 });
	expect(workOf(shape, 1000, path.replace('N', 1001))).toMatchObject({ id: undefined, tried: 0 });
});

test('an encoded path gives back the values that it was built from', async () => {
	const value = fc.string({ unit: 'grapheme', minLength: 1 });
	await fc.assert(
		fc.property(value, value, (a, b) => {
			expect(
				paramsOf('/x/[a]/y-[b]', resolveRoute('/x/[a]/y-[b]', { a, b }, { encode: true }))
			).toEqual({ a, b });
		}),
		{ seed: 1 }
	);
});
