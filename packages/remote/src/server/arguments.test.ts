import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { pack, payloadOf } from '../wire.js';
import { readArgument, readPayload } from './arguments.js';

const RUNS = { seed: 7, numRuns: 500 };
const value = fc.anything({
	key: fc.string().filter((key) => key !== '__proto__'),
	stringUnit: 'binary',
	withBigInt: true,
	withDate: true,
	maxDepth: 3
});

test('an argument survives its payload, which fits in a URL', async () => {
	await fc.assert(
		fc.property(value, (given) => {
			expect(payloadOf(given)).toMatch(/^[\w-]*$/);
			expect(readPayload(payloadOf(given))).toEqual(given);
		}),
		RUNS
	);
	expect(readPayload(payloadOf('\ud800'))).toBe('\ud800');
});

test('the order of keys and members does not change a payload', () => {
	expect(payloadOf({ a: new Set([1, 2]), b: { c: 1, d: 2 } })).toBe(
		payloadOf({ b: { d: 2, c: 1 }, a: new Set([2, 1]) })
	);
	expect(payloadOf([1, 2])).not.toBe(payloadOf([2, 1]));
});

const wrapped = (times, wrap) => Array.from({ length: times }).reduce(wrap, 'x');

test.each([
	['a huge sparse array', '[[-7,4000000000]]', 'too long an array'],
	['a value that doubles at each level', pack(wrapped(40, (one) => [one, one])), 'too large'],
	['a deep value', pack(wrapped(200, (one) => [one])), 'nests more'],
	['a cycle', '[[0]]', 'holds itself'],
	['a regular expression', pack(/a+/), 'regular expression'],
	['a file that was not sent', '[["File",1],[2],0]', 'file is missing'],
	['a prototype', '[{"__proto__":1},{}]', 'cannot be read']
])('%s is refused', (_, text, reason) => {
	expect(() => readArgument(text)).toThrow(reason);
});

test('any text gives a value or a 400', async () => {
	const entry = fc.oneof(
		fc.jsonValue({ maxDepth: 1 }),
		fc.array(
			fc.oneof(
				fc.integer({ min: -8, max: 4 }),
				fc.constantFrom('Map', 'Set', 'Date', 'Uint8Array', 'null')
			)
		)
	);
	await fc.assert(
		fc.property(fc.array(entry, { maxLength: 5 }), fc.string(), (flat, payload) => {
			for (const read of [() => readArgument(JSON.stringify(flat)), () => readPayload(payload)]) {
				try {
					read();
				} catch (error) {
					expect(error.status).toBe(400);
				}
			}
		}),
		{ ...RUNS, numRuns: 3000 }
	);
});
