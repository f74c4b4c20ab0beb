import { ESLint } from 'eslint';
import { expect, test } from 'vitest';

const eslint = new ESLint();

test.each([
	['@kitlib/http', undefined],
	['@kitlib/http/server', undefined],
	['./uses.js', undefined],
	['@kitlib/server', 'not beneath it'],
	['@kitlib/http/src/errors.js', 'not a public entry point'],
	['../../http/src/errors.js', 'is outside load'],
	['svelte', 'Add svelte to the dependencies']
])('load imports %s: %s', async (specifier, fault) => {
	const [{ messages }] = await eslint.lintText(`import '${specifier}';\n`, {
		filePath: 'packages/load/src/probe.ts'
	});
	expect(messages.map(({ message }) => message)).toEqual(
		fault ? [expect.stringContaining(fault)] : []
	);
});
