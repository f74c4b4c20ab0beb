import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { writeFile } from '@kitlib/adapter-kit/files';
import { expect, onTestFinished, test, vi } from 'vitest';
import adapter from './index.js';

function inProject(env, files = {}) {
	const [top, before] = [mkdtempSync(join(tmpdir(), 'kitlib-auto-')), process.cwd()];
	for (const [name, text] of Object.entries({ 'app/package.json': '{}', ...files }))
		writeFile(join(top, name), text);
	process.chdir(join(top, 'app'));
	for (const name of ['VERCEL', 'NETLIFY', 'npm_config_user_agent']) vi.stubEnv(name, undefined);
	for (const [name, value] of Object.entries(env)) vi.stubEnv(name, value);
	onTestFinished(() => {
		process.chdir(before);
		vi.unstubAllEnvs();
		rmSync(top, { recursive: true });
	});
}

test.each([
	[{ VERCEL: '1' }, 'vercel', 'Vercel'],
	[{ NETLIFY: 'true' }, 'netlify', 'Netlify'],
	[{ CF_PAGES: '1' }, 'cloudflare', 'Cloudflare Pages'],
	[{ WORKERS_CI: '1' }, 'cloudflare', 'Cloudflare Workers Builds'],
	[{ X_GOOGLE_TARGET_PLATFORM: 'fah' }, 'node', 'Firebase App Hosting'],
	[{ GCP_BUILDPACKS: '1' }, 'node', 'Google Cloud Run']
])('%j chooses the project’s own adapter-%s', (env, kind, platform) => {
	inProject(env, {
		[`app/node_modules/@kitlib/adapter-${kind}/index.js`]:
			"exports.default = () => ({ name: 'chosen', vitePlugins: 1 });"
	});
	expect(adapter()).toEqual({ name: `chosen, for ${platform}`, vitePlugins: 1 });
});

test.each([
	[{ 'pnpm-lock.yaml': '' }, 'npm/11', 'pnpm add -D @kitlib/adapter-vercel'],
	[{ 'pnpm-lock.yaml': '', 'app/bun.lock': '' }, '', 'bun add -d @kitlib/adapter-vercel'],
	[{}, 'yarn/4', 'yarn add -D @kitlib/adapter-vercel'],
	[{}, '', 'npm install -D @kitlib/adapter-vercel']
])('with %j under "%s", a missing adapter is added by %s', (files, agent, command) => {
	inProject({ VERCEL: '1', npm_config_user_agent: agent }, files);
	expect(() => adapter().adapt({})).toThrow(`    ${command}\n`);
});

test('with no platform, it says what to do', () => {
	inProject({});
	const warn = vi.fn();
	adapter().adapt({ log: { warn } });
	expect(warn).toHaveBeenCalledWith(
		expect.stringMatching(/No platform.*name an adapter.*npm install -D @kitlib\/adapter-node/s)
	);
});

test('jobs do not hide that the adapter for Cloudflare is missing', () => {
	inProject({ WORKERS_CI: '1' });
	expect(adapter().supports.jobs?.()).toBe(true);
});
