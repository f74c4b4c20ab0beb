import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { writeFile } from '@kitlib/adapter-kit';
import { expect, onTestFinished, test } from 'vitest';
import { librariesForKit } from './libraries.js';

test.each([
	['dependencies', "import { error } from '@sveltejs/kit';", true],
	['dependencies', 'export*from"@sveltejs/kit/hooks"', true],
	['dependencies', "import '@sveltejs/kit/node/polyfills';", true],
	['dependencies', "const { error } = require('@sveltejs/kit');", true],
	['dependencies', "/** @type {import('@sveltejs/kit').Handle} */", false],
	['dependencies', "await import('@sveltejs/kit').catch(() => {});", false],
	['devDependencies', "await import('@sveltejs/kit');", true]
])('a library in %s with %s is bundled: %s', async (field, code, isBundled) => {
	const root = mkdtempSync(join(tmpdir(), 'libraries-'));
	onTestFinished(() => rmSync(root, { recursive: true }));
	const manifest = { name: 'library', peerDependencies: { '@sveltejs/kit': '2' } };
	writeFile(join(root, 'package.json'), JSON.stringify({ [field]: { library: '1' } }));
	writeFile(join(root, 'node_modules/library/package.json'), JSON.stringify(manifest));
	writeFile(join(root, 'node_modules/library/dist/deep/index.mjs'), code);
	expect(await librariesForKit(root, true, {})).toEqual(isBundled ? ['library'] : []);
});
