import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import {
	createRouter,
	findConflicts,
	resolveRoute,
	sortRoutes,
	validateRouteId
} from '../index.js';

const routes = (ids) => ids.map((id) => ({ id }));
const sorted = (ids) => sortRoutes(routes(ids)).map(({ id }) => id);

test('routes are sorted from the most specific, whatever order they come in', async () => {
	const order = ['/foo-abc', '/foo-[c]', '/[...rest]/edit', '/[a=n]', '/[b]', '/[...all]'];
	await fc.assert(
		fc.property(fc.shuffledSubarray(order, { minLength: order.length }), (ids) => {
			expect(sorted(ids)).toEqual(order);
		}),
		{ seed: 1 }
	);
});

test('conflicts are reported with both ids', () => {
	expect(findConflicts(['/[a]', '/[b]', '/[c=n]', '/[...d]'])).toEqual([['/[a]', '/[b]']]);
	expect(findConflicts(['/(x)/a', '/[[lang]]/a', '/b'])).toEqual([['/(x)/a', '/[[lang]]/a']]);
	expect(() => createRouter(routes(['/(x)/a', '/[x+61]']))).toThrow('"/(x)/a" and "/[x+61]"');
	expect(() => createRouter(routes(['/[a=constructor]']))).toThrow(
		'needs a matcher named "constructor"'
	);
});

test.each([
	['a', 'start with a slash'],
	['/[a', 'unbalanced'],
	['/[[a]', 'unbalanced'],
	['/[a][b]', 'text between'],
	['/[a b]', 'only letters'],
	['/[x+3]', 'hexadecimal'],
	['/[u+110000]', 'hexadecimal'],
	['/a#b', '[x+23]'],
	['/[[...a]]', 'optional already'],
	['/[...a]/[[b]]', 'cannot follow']
])('%s is refused', (given, reason) => {
	expect(() => validateRouteId(given)).toThrow(reason);
});

test('a path is built from an id', () => {
	expect(resolveRoute('/(g)/[[lang]]/[a]-[b]/[...rest]/', { a: '1', b: '%20', rest: '' })).toBe(
		'/1-%20/'
	);
	expect(resolveRoute('/[x+3f]/[id]', { id: '0' })).toBe('/%3F/0');
	expect(() => resolveRoute('/[constructor]', {})).toThrow("Missing parameter 'constructor'");
	expect(() => resolveRoute('/[...a]', { a: '/other.test' })).toThrow('start or end with a slash');
});
