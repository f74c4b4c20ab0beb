import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { writeFile } from '@kitlib/adapter-kit';
import { expect, onTestFinished, test } from 'vitest';
import { loadConfig } from '../default-binding.js';

function load(options, stored) {
	const root = mkdtempSync(join(tmpdir(), 'kitlib-config-'));
	onTestFinished(() => rmSync(root, { recursive: true }));
	if (stored)
		writeFile(join(root, 'svelte.config.mjs'), `export default ${JSON.stringify(stored)};`);
	return loadConfig(root, options);
}

test('the plugin’s options are laid over the file’s, and paths follow files.src', async () => {
	const config = await load(
		{ paths: { base: '/a' }, extensions: ['.md'], inspector: true },
		{ kit: { paths: { relative: false }, files: { src: 'app' } }, compilerOptions: { runes: true } }
	);
	expect(config).toMatchObject({
		extensions: ['.md'],
		compilerOptions: { runes: true },
		vitePlugin: { inspector: true },
		kit: { paths: { base: '/a', assets: '', relative: false } }
	});
	expect(config.kit.files.routes).toMatch(/app.routes$/);
});

test.each([
	[{ adaptor: {} }, 'adaptor is not an option. Did you mean adapter?'],
	[{ kit: {} }, 'no "kit" around them'],
	[{ adapter: () => {} }, 'adapter must be an adapter, as `adapter()` gives, not a function'],
	[
		{ paths: { base: '/a/' } },
		'paths.base must be empty, or a path that starts with a slash and does not end with one, not "/a/"'
	],
	[{ paths: { assets: '/a' } }, 'paths.assets must be'],
	[{ prerender: { entires: [] } }, 'Did you mean prerender.entries?'],
	[{ csp: { directives: { 'script-src': ['a; b'] } } }, 'csp.directives.script-src must be'],
	[{ csp: { reportOnly: { 'script-src': ['self'] } } }, 'needs "report-to" or "report-uri"'],
	[{ router: { type: 'hash', resolution: 'server' } }, 'router.resolution "server" needs'],
	[{ experimental: { forkPreload: true } }, 'Did you mean experimental.forkPreloads?'],
	[{ experimental: { tracing: { server: 'yes' } } }, 'experimental.tracing.server must be']
])('%j is refused', async (options, message) => {
	await expect(load(options)).rejects.toThrow(message);
});

test('a fault in the file names the file', async () => {
	await expect(load({}, { kit: { appdir: 'a' } })).rejects.toThrow(
		'svelte.config.mjs: kit.appdir is not an option. Did you mean kit.appDir?'
	);
	await expect(load({}, { alias: {} })).rejects.toThrow('Move it to kit.alias');
});
