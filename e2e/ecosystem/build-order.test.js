import { existsSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { createApp, VITE } from '../support/apps.js';
import { run } from '../support/processes.js';

const IMPORTS = {
	sveltekit: ['@sveltejs/kit/vite', '@sveltejs/adapter-static'],
	kitlib: ['@kitlib/all/vite', '@kitlib/adapter-static']
};

const filesFor = ([plugin, adapter]) => ({
	'probe-plugin.js': readFileSync(new URL('./probe-plugin.js', import.meta.url)),
	'vite.config.js': `import { sveltekit } from '${plugin}';
import adapter from '${adapter}';
import { probe } from './probe-plugin.js';

export default {
	logLevel: 'warn',
	plugins: [
		probe('before'),
		probe('before, order post', { order: 'post' }),
		probe('before, enforce post', { enforce: 'post' }),
		sveltekit({ adapter: adapter(), ...JSON.parse(process.env.OPTIONS ?? '{}') }),
		probe('after'),
		probe('after, order pre', { order: 'pre' }),
		probe('after, enforce pre', { enforce: 'pre' })
	]
};`,
	'src/app.html': '<head>%sveltekit.head%</head><div>%sveltekit.body%</div>',
	'src/routes/+layout.js': 'export const prerender = true;',
	'src/routes/+page.svelte': '<h1>Home</h1>',
	'src/service-worker.js': "import { build } from '$service-worker'; console.log(build);",
	'static/robots.txt': 'User-agent: *',
	'.svelte-kit/output/client/stale.txt': 'From the last build'
});

const apps = {};

beforeAll(async () => {
	for (const [framework, imports] of Object.entries(IMPORTS))
		apps[framework] = await createApp({ framework, name: 'probed', files: filesFor(imports) });
});

afterAll(() => Promise.all(Object.values(apps).map((app) => app.remove())));

/** Runs Node in an app, and gives what the probes saw. */
async function observe({ directory }, args, env) {
	const log = join(directory, 'probe.jsonl');
	rmSync(log, { force: true });
	await run(process.execPath, args, { cwd: directory, env });
	return readFileSync(log, 'utf8').trim().split('\n').map(JSON.parse);
}

const onBoth = (args, env) =>
	Promise.all([apps.kitlib, apps.sveltekit].map((app) => observe(app, args, env)));

const script = (code) => ['--input-type=module', '-e', `import * as vite from 'vite'; ${code}`];

test('a plugin sees the same config and files as on SvelteKit, in each hook and in the same order', async () => {
	const flags = ['--mode', 'staging', '--sourcemap', '--assetsInlineLimit', '7'];
	const [ours, theirs] = await onBoth([VITE, 'build', ...flags]);
	expect(ours).toEqual(theirs);
	const indexer = ours.find(
		({ name, hook, ssr }) => name === 'before, order post' && hook === 'writeBundle' && ssr
	);
	expect(indexer.files).toEqual(expect.arrayContaining(['client', 'prerendered']));
	expect(indexer.files).not.toContain('adapted');
});

test('a plugin sees the same config as on SvelteKit, whatever the paths', async () => {
	const assets = 'https://cdn.example';
	const settings = [
		{ paths: { base: '/shop' }, experimental: { remoteFunctions: true } },
		{ paths: { base: '/shop', relative: false } },
		{ paths: { assets } },
		{ paths: { assets, relative: false } }
	];
	const [ours, theirs] = await onBoth(
		script(`for (const options of ${JSON.stringify(settings)}) {
			process.env.OPTIONS = JSON.stringify(options);
			await vite.resolveConfig({}, 'build');
		}`)
	);
	expect(ours.filter(({ name }) => name === 'after')).toHaveLength(settings.length * 2);
	expect(ours).toEqual(theirs);
});

test.each([
	['vite build --app', [VITE, 'build', '--app']],
	['createBuilder', script('await (await vite.createBuilder()).buildApp();')],
	[
		'a config with no file',
		script(`const { default: config } = await import('./vite.config.js');
			await vite.build({ ...config, configFile: false });`)
	]
])('%s builds the server and the client once each', async (_, args) => {
	const page = join(apps.kitlib.directory, 'build/index.html');
	rmSync(page, { force: true });
	const seen = await observe(apps.kitlib, args);
	const started = seen.filter(({ name, hook }) => name === 'after' && hook === 'buildStart');
	expect(started.map(({ environment }) => environment)).toEqual(['ssr', 'client']);
	expect(existsSync(page)).toBe(true);
});

test('a tool that removes the plugins that Storybook does keeps its own server and base', async () => {
	const args = script(`import { createServer } from 'node:http';
		const { sveltekit } = await import(process.env.PLUGIN);
		const removed = ['vite-plugin-sveltekit-compile', 'vite-plugin-sveltekit-guard'];
		const all = (await sveltekit()).flat(Infinity);
		const tool = await vite.createServer({
			configFile: false,
			logLevel: 'silent',
			appType: 'custom',
			base: '/tool/',
			server: { middlewareMode: true, ws: false },
			plugins: all.filter(({ name }) => !removed.includes(name))
		});
		const server = createServer((req, res) => tool.middlewares(req, res, () => res.end('its own')));
		server.listen(0, '127.0.0.1', async () => {
			const response = await fetch('http://127.0.0.1:' + server.address().port + '/tool/index.json');
			console.log(tool.config.base, await response.text());
			process.exit();
		});`);
	for (const [framework, [PLUGIN]] of Object.entries(IMPORTS)) {
		const options = { cwd: apps[framework].directory, env: { PLUGIN } };
		expect((await run(process.execPath, args, options)).output).toContain('/tool/ its own');
	}
});
