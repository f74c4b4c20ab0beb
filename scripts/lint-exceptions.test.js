import { globSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';

const cwd = join(import.meta.dirname, '..');
const exceptions = globSync('packages/*/src/**/*.ts', { cwd })
	.filter((file) => !file.endsWith('.test.ts'))
	.flatMap((file) => {
		const comments = readFileSync(join(cwd, file), 'utf8').match(/eslint-disable.*/g) ?? [];
		return comments.map((comment) => `${file}: ${comment}`);
	});

test('each exception to a lint rule in the source says why', () => {
	expect(exceptions.filter((comment) => !/ -- \S/.test(comment))).toEqual([]);
});

test.each([
	['no-non-null-assertion', 60],
	['no-restricted-syntax', 30]
])('%s is switched off for single lines only, and at most %i', (rule, most) => {
	const found = exceptions.filter((comment) => comment.includes(rule));
	expect(found.filter((comment) => !comment.includes('eslint-disable-next-line'))).toEqual([]);
	expect(found.length).toBeLessThanOrEqual(most);
});
