import { existsSync, globSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { ROOT } from '../support/apps.js';
import { createOutside, npm, PEERS } from '../support/outside.js';
import { run } from '../support/processes.js';
import { firstExample } from '../support/readmes.js';
import { oldestNode } from '../support/on-demand.js';
import { useBenchApps } from './bench-apps.js';

const outside = createOutside();
const { benchApp, expectWorking } = useBenchApps(outside);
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
