import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { nameOf, parseFields, parseName } from './field-names.js';

const RUNS = { seed: 7, numRuns: 500 };
const parse = (query) => parseFields(new URLSearchParams(query));
const key = fc.stringMatching(/^[a-zé_$][\w é-]{0,4}$/);

test('names give nested, typed data', () => {
	expect(parse('a.b=x&n:rows[1].n=2&rows[0].t=&b:done=on&tags[]=p&tags[]=q&n:empty=')).toEqual({
		a: { b: 'x' },
		rows: [{ t: '' }, { n: 2 }],
		done: true,
		tags: ['p', 'q']
	});
});

test.each([
	['__proto__.x=1', 'reserved'],
	['a.constructor.prototype.x=1', 'reserved'],
	['a[4000000000]=1', 'leaves out'],
	['a[9000]=1&b[9000]=1', 'leaves out'],
	[`${'a.'.repeat(40)}a=1`, 'nests'],
	['a=1&a=2', 'repeated'],
	['a=1&a.b=2', 'clashes'],
	['a[0]=1&a.length=9', 'clashes'],
	['a..b=1', 'not a path']
])('%s is refused', (query, reason) => {
	expect(() => parse(query)).toThrow(reason);
});

test('a path survives its name', async () => {
	await fc.assert(
		fc.property(key, fc.array(fc.oneof(key, fc.nat(99)), { maxLength: 8 }), (first, rest) => {
			expect(parseName(nameOf([first, ...rest])).path).toEqual([first, ...rest]);
		}),
		RUNS
	);
});

test('any names give data or a 400, and touch no prototype', async () => {
	const pieces = [
		'a',
		'b',
		'.',
		'.',
		'[0]',
		'[2]',
		'[]',
		'[',
		'n:',
		'__proto__',
		'toString',
		'length'
	];
	const name = fc.array(fc.constantFrom(...pieces), { maxLength: 5 }).map((all) => all.join(''));
	const members = () => [Object, Array].map((type) => Object.getOwnPropertyNames(type.prototype));
	const before = members();
	await fc.assert(
		fc.property(fc.array(fc.tuple(name, fc.string()), { maxLength: 4 }), (fields) => {
			try {
				parseFields(fields);
			} catch (error) {
				expect(error.status).toBe(400);
			}
		}),
		{ ...RUNS, numRuns: 5000 }
	);
	expect(members()).toEqual(before);
	expect(Object.keys(Object.prototype.toString)).toEqual([]);
});
