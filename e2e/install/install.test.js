import { cpSync, existsSync, globSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { checkAnswers, WORKLOADS } from '../../bench/workloads.js';
import { ROOT } from '../support/apps.js';
import { expectPage, openStarted, useBrowser } from '../support/browser.js';
import { createOutside, npm, PEERS } from '../support/outside.js';
import { run, serve } from '../support/processes.js';
import { firstExample } from '../support/readmes.js';
import { oldestNode } from '../support/on-demand.js';

const newPage = useBrowser();
const outside = createOutside();
const VITE = 'node_modules/vite/bin/vite.js';
let tarballs;
let tools;

beforeAll(async () => {
	tarballs = await outside.pack();
	tools = outside.app('tools');
	await tools.write({
		'package.json': JSON.stringify({ dependencies: { pnpm: '^10' } })
	});
	await npm(tools.directory, 'install', '--ignore-scripts');
});

afterAll(outside.remove);

async function benchApp(name, manifest) {
	const app = outside.app(name);
	for (const part of ['src', 'static', 'vite.config.js'])
		cpSync(join(ROOT, 'bench/app', part), join(app.directory, part), { recursive: true });
	await app.write({ 'package.json': JSON.stringify({ type: 'module', ...manifest }) });
	return app;
}

async function expectServed(node, args, cwd) {
	const server = await serve(node, args, { cwd });
	onTestFinished(server.stop);
	for (const workload of WORKLOADS) await checkAnswers(server.origin, workload);
	const page = await newPage(server.origin);
	await openStarted(page, '/');
	await page.click('main button');
	await expectPage(page.locator('main button')).toHaveText('clicks: 1');
	await page.click('[href="/todos"]');
	await page.fill('input', 'milk');
	await page.click('form button');
	await expectPage(page.locator('#added')).toHaveText('Added milk');
	await server.stop();
}

/** Builds the app, serves a copy of the output alone, and then runs the dev server. */
async function expectWorking({ directory }, node) {
	expect(globSync('node_modules/**/@sveltejs/kit', { cwd: directory })).toEqual([]);
	await run(node, [VITE, 'build'], { cwd: directory });
	const copy = outside.app(`copy-${crypto.randomUUID()}`).directory;
	cpSync(join(directory, 'build'), join(copy, 'build'), { recursive: true });
	await expectServed(node, ['build'], copy);
	await expectServed(
		node,
		(port) => [VITE, 'dev', '--port', `${port}`, '--host', '127.0.0.1'],
		directory
	);
}

test('an app runs from the tarballs, on Node 20 and 24', async () => {
	const app = await benchApp('tarballs', { devDependencies: { ...PEERS, ...tarballs } });
	await npm(app.directory, 'install');
	for (const [node, major] of [
		[await oldestNode(), 'v20'],
		[process.execPath, 'v24']
	]) {
		expect((await run(node, ['--version'])).output).toContain(major);
		await expectWorking(app, node);
	}
});

test('an app runs from pnpm’s strict node_modules', async () => {
	const own = {
		'@kitlib/all': tarballs['@kitlib/all'],
		'@kitlib/adapter-node': tarballs['@kitlib/adapter-node']
	};
	const app = await benchApp('pnpm', {
		devDependencies: { ...PEERS, ...own },
		pnpm: { overrides: tarballs }
	});
	const flags = [
		'--config.hoist=false',
		'--config.update-notifier=false',
		'--store-dir',
		join(outside.top, 'store')
	];
	await run(
		process.execPath,
		[join(tools.directory, 'node_modules/pnpm/bin/pnpm.cjs'), 'install', ...flags],
		{ cwd: app.directory }
	);
	expect(existsSync(join(app.directory, 'node_modules/@kitlib/svelte'))).toBe(false);
	await expectWorking(app, process.execPath);
});

test('an app runs from the repository’s git URL', { timeout: 900_000 }, async () => {
	// A repository of the files as they are now, so that changes are tested before they are committed.
	const { directory: repository } = outside.app('repository');
	const git = (...args) =>
		run(
			'git',
			[
				'--git-dir',
				join(repository, '.git'),
				'--work-tree',
				ROOT,
				'-c',
				'user.name=test',
				'-c',
				'user.email=test@example.com',
				...args
			],
			{ cwd: ROOT }
		);
	await run('git', ['init', repository]);
	await git('add', '--all');
	await git('commit', '--message', 'Test');

	const app = await benchApp('git', { devDependencies: PEERS });
	const config = readFileSync(join(app.directory, 'vite.config.js'), 'utf8');
	await app.write({
		'vite.config.js': config.replace('@kitlib/adapter-node', '@kitlib/all/adapter-node')
	});
	await npm(app.directory, 'install', `@kitlib/all@git+file://${repository}`);
	expect(globSync('node_modules/**/node_modules/{svelte,vite}', { cwd: app.directory })).toEqual(
		[]
	);
	await expectWorking(app, process.execPath);
	await run(join(app.directory, 'node_modules/.bin/kitlib'), ['sync'], { cwd: app.directory });
});

test.each([
	'router-core',
	'load',
	'form-actions',
	'hooks',
	'snapshot',
	'adapter-kit',
	'server',
	'prerender'
])('%s works alone, on Node 20', async (name) => {
	const { code, printed } = firstExample(name);
	const { exports } = JSON.parse(
		readFileSync(join(ROOT, 'packages', name, 'package.json'), 'utf8')
	);
	const imports = Object.keys(exports)
		.filter((path) => !path.endsWith('.json'))
		.map((path) => `import '@kitlib/${name}${path.slice(1)}';\n`);
	const app = outside.app(name);
	const manifest = {
		type: 'module',
		dependencies: { [`@kitlib/${name}`]: tarballs[`@kitlib/${name}`] },
		overrides: tarballs
	};
	await app.write({
		'package.json': JSON.stringify(manifest),
		'example.js': imports.join('') + code
	});
	await npm(app.directory, 'install');
	expect(globSync('node_modules/{svelte,vite}', { cwd: app.directory })).toEqual([]);
	expect((await run(await oldestNode(), ['example.js'], { cwd: app.directory })).output).toBe(
		printed
	);
});
