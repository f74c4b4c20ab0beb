import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { planMigration } from './plan.js';

test('an import that a component shows as text stays as it is', () => {
	const root = mkdtempSync(join(tmpdir(), 'kitlib-migrate-'));
	onTestFinished(() => rmSync(root, { recursive: true }));
	const line = "import adapter from '@sveltejs/adapter-node';";
	writeFileSync(join(root, 'package.json'), '{ "devDependencies": { "@sveltejs/kit": "^2.0.0" } }');
	writeFileSync(join(root, 'svelte.config.js'), line);
	writeFileSync(join(root, 'Guide.svelte'), `<pre>${line}</pre>`);
	const changed = planMigration(root, '1.0.0').changes.map(({ file }) => file);
	expect(changed).toEqual(['package.json', 'svelte.config.js']);
});
