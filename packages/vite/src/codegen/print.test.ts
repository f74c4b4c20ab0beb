import { execFileSync } from 'node:child_process';
import {
	call,
	lazy,
	lazyFunction,
	member,
	merged,
	moduleAt,
	omitted
} from '@kitlib/server/binding';
import * as fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { evaluate, importAndEvaluate } from './evaluate.js';
import { printExpression, printModule } from './print.js';

const same = (specifier) => specifier;
const urlOf = (code) => `data:text/javascript,${encodeURIComponent(code)}`;

const MODULES = {
	words: { default: 'word', 'not a name': 2, class: 3 },
	functions: { list: (...items) => items }
};
const SOURCES = {
	words: `const two = 2, three = 3; export { two as 'not a name', three as class }; export default 'word';`,
	functions: 'export const list = (...items) => items;'
};
const load = async (specifier) => MODULES[specifier];
const [words, functions] = [moduleAt('words'), moduleAt('functions')];
const list = member(functions, 'list');

/** Calls every function in a value, and makes it plain JSON. */
async function settle(value) {
	if (typeof value === 'function') return { returns: await settle(await value('argument')) };
	if (typeof value !== 'object' || value === null) return value;
	const entries =
		value instanceof Set || value instanceof Map ? [...value.entries()] : Object.entries(value);
	const settled = [];
	for (const [key, item] of entries) settled.push([key, await settle(item)]);
	return [value.constructor === Set, value.constructor === Map, Array.isArray(value), settled];
}

/** Imports printed modules in Node itself, and settles the exports of each. */
function runInNode(codes) {
	const script = `const settle = ${settle};
		const results = [];
		for (const url of ${JSON.stringify(codes.map(urlOf))}) results.push(await settle({ ...(await import(url)) }));
		console.log(JSON.stringify(results));`;
	return JSON.parse(execFileSync(process.execPath, ['--input-type=module'], { input: script }));
}

const text = fc.oneof(
	fc.string({ unit: 'binary' }),
	fc.constantFrom('__proto__', 'default', 'class', '1', '"; throw 1; "', '${x}', '</script>')
);
const { data } = fc.letrec((tie) => {
	const object = fc.array(fc.tuple(text, tie('data')), { maxLength: 3 }).map(Object.fromEntries);
	const items = fc.array(tie('data'), { maxLength: 3 });
	return {
		data: fc.oneof(
			{ maxDepth: 4 },
			fc.oneof(text, fc.integer(), fc.boolean(), fc.constantFrom(null, omitted())),
			fc.constantFrom(...Object.keys(MODULES.words).map((name) => member(words, name))),
			fc.array(text).map((all) => new Set(all)),
			fc.array(fc.tuple(text, text)).map((all) => new Map(all)),
			fc.constant(lazyFunction(list)),
			items,
			object,
			items.map((args) => call(list, ...args)),
			fc.array(object, { maxLength: 3 }).map((objects) => merged(...objects)),
			tie('data').map((body) => lazy(() => body))
		)
	};
});

test('a build and the dev server get the same values from the same data', async () => {
	const samples = await fc.sample(data, { seed: 15, numRuns: 300 });
	const printed = samples.map((value) =>
		printModule({ exports: { value } }, (specifier) => urlOf(SOURCES[specifier]))
	);
	for (const [index, built] of runInNode(printed).entries()) {
		const inDev = await importAndEvaluate({ value: samples[index] }, load);
		expect(built, printed[index]).toEqual(await settle(inDev));
	}
});

test('any name can be exported', async () => {
	const exports = { default: 1, class: 2, 'two words': 3, 'a"b': member(words, 'not a name') };
	const [found] = runInNode([printModule({ exports }, (name) => urlOf(SOURCES[name]))]);
	expect(Object.fromEntries(found.at(-1))).toEqual({ ...exports, 'a"b': 2 });
});

test('a module that is only inside lazy is not imported until it is needed', async () => {
	const value = lazy(() => member(words, 'default'));
	expect(printModule({ exports: { value } }, same)).not.toContain(' from ');
	const watched = vi.fn(load);
	const later = await importAndEvaluate(value, watched);
	expect(watched).not.toHaveBeenCalled();
	expect(await later()).toBe('word');
});

test('what cannot be written is refused', () => {
	expect(() => printExpression({ words }, same)).toThrow('can import words only inside lazy()');
	expect(() => evaluate({ words }, load)).toThrow('can import words only inside lazy()');
	expect(() => printExpression({ run() {} }, same)).toThrow('cannot hold the function');
});
