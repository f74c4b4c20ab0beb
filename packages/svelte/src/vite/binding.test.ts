import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { operationOf } from '@kitlib/server/binding';
import { compile } from 'svelte/compiler';
import { parseAst } from 'vite';
import { expect, test } from 'vitest';
import { mistakesIn } from './component-warnings.js';
import { binding } from './index.js';
import { withSnapshotGetter } from './late-snapshot.js';
import { withPureLists } from './unused-lists.js';

const ASYNC = { experimental: { async: true } };

function specifiersIn(value) {
	if (typeof value !== 'object' || value === null) return [];
	const operation = operationOf(value);
	if (operation?.kind === 'moduleAt') return [operation.specifier];
	return Object.values(operation ?? value).flatMap(specifiersIn);
}

test('every module that generated code imports is an entry point of the package', () => {
	const config = { extensions: ['.svelte'], compilerOptions: ASYNC };
	const everyFeature = new Proxy({}, { get: () => true });
	const { library, ...modules } = binding.modules;
	const specifiers = specifiersIn([
		modules,
		binding.serverFeatures(config, everyFeature),
		binding.clientFeatures(config, everyFeature)
	]);
	expect(library.specifier).toBe('svelte');
	expect(specifiers).toContain('@kitlib/svelte/client/features/forks');

	const { directory, name } = binding.package;
	const { exports } = JSON.parse(readFileSync(join(directory, 'package.json'), 'utf8'));
	for (const specifier of specifiers) {
		const entry = exports[specifier.replace(name, '.')];
		expect(entry, specifier).toBeDefined();
		const source = entry['@kitlib/source'];
		expect(existsSync(join(directory, source)), source).toBe(true);
		expect(entry.default).toBe(source.replace('./src/', './dist/').replace(/\.ts$/, '.js'));
	}
});

test.each([false, true])('a snapshot after an await is read late, with dev: %s', (dev) => {
	const source = `<script>
		const text = '😀 $$exports = { snapshot }';
		await text;
		export const snapshot = { capture: () => ({ snapshot }) };
	</script>`;
	const { code } = compile(source, { ...ASYNC, dev }).js;
	const changed = withSnapshotGetter(code, parseAst(code));
	expect(changed.match(/get snapshot\(\)/g)).toHaveLength(1);
	expect(changed).toContain("'😀 $$exports = { snapshot }'");
	expect(changed).toContain('capture: () => ({ snapshot })');
	expect(() => parseAst(changed)).not.toThrow();
});

test('only top-level lists of constants are marked as free of side effects', () => {
	const kept =
		"const b = [...run()], c = ['a'], d = [...a, run()]; function f() { const e = [...a]; }";
	const code = `const a = [...OTHER, 'é😀']; ${kept}`;
	expect(withPureLists(code, parseAst(code))).toBe(
		`const a = /* @__PURE__ */ (() => [...OTHER, 'é😀'])(); ${kept}`
	);
});

test('a component that needs its preprocessor is still checked, and a broken one is left to Svelte', async () => {
	const layout = { path: '/app/+layout.svelte', file: '+layout.svelte' };
	const source = '<h1>Hi</h1><style lang="sass">h1\n  color: red</style>';
	const config = { preprocess: { style: () => ({ code: '' }) } };
	expect(await mistakesIn(config, { ...layout, source })).toEqual([
		expect.stringContaining('has no `{@render children()}`')
	]);
	expect(await mistakesIn(config, { ...layout, source: '{#if' })).toEqual([]);
});
