import { expect, test } from 'vitest';
import { readStaticExports } from './static-options.js';

test.each([
	[
		"export const ssr: boolean = false, trailingSlash = 'always' as const;",
		{ options: { ssr: false, trailingSlash: 'always' }, others: [] }
	],
	[
		'// export const ssr = false\nconst a = `export const csr = false`;',
		{ options: {}, others: [] }
	],
	[
		'export const ssr = !1; export let csr = true; export function load() {} export type A = 1;',
		{ options: {}, others: ['ssr', 'csr', 'load'] }
	],
	["export { ssr } from './shared.js';", { options: {}, others: ['ssr'] }],
	["export * from './shared.js';", undefined],
	['export const { ssr } = options;', undefined],
	['export const ssr = ', undefined]
])('%s is read without running it', (source, found) => {
	expect(readStaticExports(source)).toEqual(found);
});
