import { Linter } from 'eslint';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import ts from 'typescript-eslint';
import { expect, onTestFinished, test } from 'vitest';
import { importCircles } from './import-circles.js';

/** What the rule says about `a.ts` in a folder of these files. */
function messagesFor(files) {
	const cwd = mkdtempSync(join(tmpdir(), 'kitlib-circles-'));
	onTestFinished(() => rmSync(cwd, { recursive: true }));
	for (const [name, text] of Object.entries(files)) writeFileSync(join(cwd, `${name}.ts`), text);
	const config = {
		files: ['*.ts'],
		languageOptions: { parser: ts.parser },
		plugins: { kitlib: { rules: { importCircles } } },
		rules: { 'kitlib/importCircles': 'error' }
	};
	return new Linter({ cwd }).verify(files.a, config, join(cwd, 'a.ts')).map((one) => one.message);
}

test.each([
	"import { b } from './b.js';",
	"import type { B } from './b.js';",
	"export * from './b.js';",
	"export type { B } from './b.js';",
	"await import('./b.js');",
	"type B = import('./b.js').B;"
])('a circle that starts with %s is reported with its files', (a) => {
	const files = { a, b: "import type { C } from './c.js';", c: "export * from './a.js';" };
	expect(messagesFor(files)).toEqual([expect.stringContaining('a.ts -> b.ts -> c.ts -> a.ts.')]);
});

test('two ways to one file are no circle', () => {
	const a = "import './b.js'; import './c.js';";
	expect(messagesFor({ a, b: "import './c.js';", c: '' })).toEqual([]);
});

test('a circle that the file only leads into is left to the files in it', () => {
	const files = { a: "import './b.js';", b: "import './c.js';", c: "import './b.js';" };
	expect(messagesFor(files)).toEqual([]);
});
