import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { readStaticExports } from './static-exports.js';

const read = (source, file = '+page.js') => readStaticExports(source, file);
const NO_SSR = { options: { ssr: false }, others: [] };

test.each([
	"export const ssr = false; const tag = '</script>';",
	'export const ssr = false; // <!-- </script >',
	'#!/usr/bin/env node\nexport const ssr = false;',
	'\ufeffexport const ssr = /** @type {boolean} */ (false);',
	'export let ssr = false;',
	'export var ssr = false;',
	'export let ssr = false; function f(ssr) { ssr = 1; } { let ssr; ssr = 2; }',
	'const ssr = false; export { ssr };',
	'export { off as ssr }; const off = false;',
	'const off = false; export { off as "ssr" };',
	'const off = false; export const ssr = off;'
])('%j turns ssr off', (source) => {
	expect(read(source)).toEqual(NO_SSR);
});

test.each([
	'export const ssr: boolean = false; export interface A {} export type B = 1;',
	'export const ssr = false as const; const size = <number>1;',
	'export const ssr = false satisfies boolean; type A = 1; export { type A };',
	"export const ssr = false; export type * from './types.js'; export declare const a: 1;"
])('%j turns ssr off in TypeScript', (source) => {
	expect(read(source, '+page.ts')).toEqual(NO_SSR);
});

test.each([
	'export const ssr = !1;',
	'export const ssr = `${mode}`;',
	"export { ssr } from './shared.js'; const ssr = false;",
	'export const { ssr } = options;',
	'export let ssr = false; ssr = true;',
	'export let ssr = false; function turnOn() { ssr ||= true; }',
	'export let ssr = false; ({ on: [ssr = true] } = options);',
	'export let ssr = false; for (ssr of [true]);',
	'export var ssr = false; { var ssr = true; }',
	'let off = false; off = true; export const ssr = off;'
])('only running %j can tell its ssr', (source) => {
	expect(read(source)).toEqual({ options: {}, others: ['ssr'] });
});

test('the other exports are named', () => {
	const source = `export const trailingSlash = \`always\`, { load, ..._rest } = shared;
		export class _A {} export default 1; export * from './a.js'; export * as b from './b.js';`;
	expect(read(source)).toEqual({
		options: { trailingSlash: 'always' },
		others: ['load', '_rest', '_A', 'default', '*', 'b']
	});
});

test('text that is no module gives nothing', () => {
	expect(read('export const ssr = ')).toBeUndefined();
});

test('no text in a string, a template or a comment changes what is read', async () => {
	const piece = fc.constantFrom(
		'</script>',
		'<script>',
		'<!--',
		'export const csr = false;',
		'`',
		'${',
		'*/',
		'\\',
		'\n'
	);
	const text = fc.array(fc.oneof(piece, fc.string())).map((pieces) => pieces.join(''));
	await fc.assert(
		fc.property(text, fc.constantFrom('+page.js', '+page.ts'), (value, file) => {
			const source = `/* ${value.replaceAll('*/', '* /')} */
				const template = \`${value.replace(/[\\`$]/g, '\\$&')}\`;
				export const ssr = false, _text = ${JSON.stringify(value)};`;
			expect(read(source, file)).toEqual({ options: { ssr: false, _text: value }, others: [] });
		}),
		{ seed: 1 }
	);
});
