import { globSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { createApp, ROOT } from '../support/apps.js';
import { run } from '../support/processes.js';
import { inTerminal } from '../support/terminal.js';

const KITLIB = join(ROOT, 'packages/all/bin/kitlib.js');
const CREATE = join(ROOT, 'packages/create-kitlib/bin/create-kitlib.js');
const command =
	(file) =>
	(app, ...args) =>
		run(process.execPath, [file, ...args], { cwd: app.directory, mayFail: true });
const [kitlib, create] = [KITLIB, CREATE].map(command);
const read = (app, file) => readFileSync(join(app.directory, file), 'latin1');
const contents = (app) =>
	Object.fromEntries(
		globSync('**/*.*', { cwd: app.directory }).map((file) => [file, read(app, file)])
	);

async function appWith(files) {
	const app = await createApp({ files });
	onTestFinished(app.remove);
	return app;
}

test.each([
	[kitlib, ['--help'], 0, 'migrate'],
	...['sync', 'routes', 'migrate'].map((name) => [
		kitlib,
		[name, '--help'],
		0,
		`Usage: kitlib ${name}`
	]),
	[kitlib, ['--version'], 0, '2.'],
	[kitlib, ['rutes'], 2, 'Did you mean routes?'],
	[kitlib, ['routes', '--jsn'], 2, '--jsn'],
	[kitlib, ['sync', 'more'], 2, 'too many'],
	[kitlib, ['migrate'], 1, 'no SvelteKit app'],
	[create, ['--help'], 0, '--template'],
	[create, [], 2, 'Name the folder'],
	[create, ['a', '--adapter', 'deno'], 2, 'no adapter "deno"'],
	[create, ['a', '--template', 'demo', '--adapter', 'static'], 2, 'need a server'],
	[create, ['a', '--packages', 'nowhere'], 1, 'has none'],
	[create, ['package.json'], 1, 'is a file']
])('command %# ends with its code and says why', async (start, args, status, text) => {
	expect(await start(await appWith({}), ...args)).toEqual({
		status,
		output: expect.stringContaining(text)
	});
});

describe('an app’s routes', () => {
	let app;
	beforeAll(async () => {
		app = await createApp({
			options: JSON.stringify({ paths: { base: '/base' } }),
			files: {
				'src/hooks.js': `export const reroute = ({ url }) => url.pathname.replace('/artikel/', '/items/');`,
				'src/hooks.server.js': 'export const init = () => {};',
				'src/params/number.js': 'export const match = (value) => /^\\d+$/.test(value);',
				'src/routes/+layout.svelte': '<slot />',
				'src/routes/about/+page.js': 'export const prerender = true; export const csr = false;',
				'src/routes/about/+page.svelte': '',
				'src/routes/spa/+page.js': 'export const ssr = false;',
				'src/routes/spa/+page.svelte': '',
				'src/routes/items/+hooks.server.js':
					'export const handle = ({ event, resolve }) => resolve(event);',
				'src/routes/items/[id=number]/+page.svelte': '',
				'src/routes/items/[id=number]/+page.server.js': `console.log('connecting'); setInterval(() => {}, 1000); export const actions = {};`,
				'src/routes/items/[...rest]/+server.js':
					'export const GET = () => {}; export const DELETE = GET;'
			}
		});
	});
	afterAll(() => app.remove());
	const json = async (...args) =>
		JSON.parse(
			(
				await run(
					'sh',
					['-c', '"$@" 2>/dev/null', '', process.execPath, KITLIB, 'routes', '--json', ...args],
					{ cwd: app.directory, mayFail: true }
				)
			).output
		);

	test('are listed in matching order', async () => {
		expect((await kitlib(app, 'routes')).output)
			.toContain(`Route               Methods     Mode                        Guards
/about              GET         prerendered, no JavaScript
/items/[id=number]  GET POST    server                      src/routes/items/+hooks.server.js
/items/[...rest]    GET DELETE  endpoint                    src/routes/items/+hooks.server.js
/spa                GET         client`);
		expect((await json()).map(({ mode }) => mode)).toEqual([
			'prerendered',
			'server',
			'endpoint',
			'client'
		]);
	});

	test('are explained for a URL, with its matchers and reroute', async () => {
		expect(await json('https://example.com/base/artikel/7?a')).toMatchObject({
			id: '/items/[id=number]',
			params: { id: '7' },
			layouts: ['src/routes/+layout.svelte'],
			hooks: ['src/hooks.js', 'src/hooks.server.js', 'src/routes/items/+hooks.server.js']
		});
		expect((await kitlib(app, 'routes', '/base/items/%C3%BC')).output).toMatch(
			/Route +\/items\/\[...rest\]\nParams +rest = "ü"/
		);
		expect(await kitlib(app, 'routes', '/about')).toEqual({
			status: 1,
			output: expect.stringContaining('start with /base')
		});
	});

	test('end the build, with their modes and sizes, after word of long work', async () => {
		await app.write({
			'vite.config.js': read(app, 'vite.config.js').replace("logLevel: 'warn',", ''),
			'src/routes/about/+page.server.js':
				'export const load = () => new Promise((resolve) => setTimeout(resolve, 2500));'
		});
		const { output } = await app.build();
		expect(output).toMatch(/^Prerender.* \(\d+ s\)$/m);
		expect(output).toMatch(
			/\/about +prerendered +0\.0 kB\n\/items\/\[...rest\] +endpoint\n\/items\/\[id=number\] +server +[23]\d\.\d kB\n\/spa +client +[23]\d\.\d kB\n$/
		);
	});
});

describe('kitlib migrate', () => {
	const manifest = (kit, adapter, sync) =>
		`\uFEFF{\r\n  "scripts": { "check": "${sync} sync && tsc" },\r\n  "devDependencies": {\r\n    ${adapter},\r\n    ${kit},\r\n    "svelte-adapter-deno": "1"\r\n  }\r\n}`;
	const BEFORE = {
		'package.json': manifest(
			'"@sveltejs/kit": "^2.20.0"',
			'"@sveltejs/adapter-cloudflare": "^7.0.0"',
			'svelte-kit'
		),
		'vite.config.js': Buffer.from(
			'// caf\xe9\r\nimport {sveltekit} from "@sveltejs/kit/vite"\r\n',
			'latin1'
		),
		'svelte.config.js': `import adapter from '@sveltejs/adapter-cloudflare';\nadapter({ routes: {} });`,
		'src/service-worker.js': '/// <reference types="@sveltejs/kit" />',
		'src/hooks.js': `import { error } from '@sveltejs/kit';\nimport '@sveltejs/kit/internal';`
	};

	test('shows its changes and what is not supported, and makes them only when told to', async () => {
		const app = await appWith(BEFORE);
		const before = contents(app);
		const shown = await kitlib(app, 'migrate', '--dry-run');
		for (const text of [
			'+import {sveltekit} from "@kitlib/all/vite"',
			'src/hooks.js:2 imports',
			'svelte.config.js:2 may give',
			'svelte-adapter-deno is kept'
		])
			expect(shown.output).toContain(text);
		const refused = await inTerminal(app, [KITLIB, 'migrate'], [['(y/N)', '\r']]);
		expect([
			shown.status,
			(await kitlib(app, 'migrate')).status,
			refused.status,
			contents(app)
		]).toEqual([0, 1, 1, before]);

		expect((await inTerminal(app, [KITLIB, 'migrate'], [['(y/N)', 'y\r']])).status).toBe(0);
		const after = contents(app);
		expect({ ...after, 'package.json': after['package.json'].replace(/\^[\d.]+/g, 'V') }).toEqual({
			...before,
			'package.json': Buffer.from(
				manifest('"@kitlib/all": "V"', '"@kitlib/adapter-cloudflare": "V"', 'kitlib')
			).toString('latin1'),
			'vite.config.js': '// caf\xe9\r\nimport {sveltekit} from "@kitlib/all/vite"\r\n',
			'svelte.config.js': `import adapter from '@kitlib/adapter-cloudflare';\nadapter({ routes: {} });`,
			'src/service-worker.js': '/// <reference types="@kitlib/all" />'
		});
		expect([await kitlib(app, 'migrate', '--yes'), contents(app)]).toEqual([
			{ status: 0, output: expect.stringContaining('already') },
			after
		]);
	});

	test('changes nothing in an app that kitlib cannot run', async () => {
		const app = await appWith({
			...BEFORE,
			'package.json': '{ "dependencies": { "@sveltejs/kit": "2", "svelte": "^4.2.0" } }'
		});
		const before = contents(app);
		expect([await kitlib(app, 'migrate', '--yes'), contents(app)]).toEqual([
			{ status: 1, output: expect.stringContaining('svelte is ^4.2.0') },
			before
		]);
	});

	test('keeps an install from git, and takes the adapter from inside it', async () => {
		const devDependencies = {
			'@kitlib/all': 'git+https://example.com/kitlib',
			'@sveltejs/kit': '2',
			'@sveltejs/adapter-node': '5'
		};
		const app = await appWith({
			'package.json': JSON.stringify({ devDependencies }),
			'svelte.config.js': `import a from '@sveltejs/adapter-node';`
		});
		await kitlib(app, 'migrate', '--yes');
		expect([read(app, 'package.json'), read(app, 'svelte.config.js')]).toEqual([
			'{"devDependencies":{"@kitlib/all":"git+https://example.com/kitlib"}}',
			`import a from '@kitlib/all/adapter-node';`
		]);
	});
});

describe('create-kitlib', () => {
	const DOWN = '\x1b[B';

	test('asks for what its flags leave out', async () => {
		const app = await appWith({});
		const answers = [
			['Where', 'My Shop\r'],
			['template', `${DOWN}\r`],
			['adapter', `${DOWN}\r`]
		];
		expect(await inTerminal(app, [CREATE, '--language', 'js'], answers)).toEqual({
			status: 0,
			output: expect.stringContaining("cd 'My Shop'")
		});
		expect(JSON.parse(read(app, 'My Shop/package.json'))).toMatchObject({
			name: 'my-shop',
			scripts: { test: 'vitest run' }
		});
		expect(read(app, 'My Shop/vite.config.js')).toContain('adapter-auto');
	});

	test('overwrites nothing unasked', async () => {
		const app = await appWith({ 'notes.txt': 'mine' });
		const before = contents(app);
		const flags = ['.', '--template', 'minimal', '--language', 'ts', '--adapter', 'node'];
		expect(await create(app, ...flags, '--yes')).toEqual({
			status: 1,
			output: expect.stringContaining('already has package.json')
		});
		expect((await inTerminal(app, [CREATE, ...flags], [['Overwrite?', '\r']])).status).toBe(1);
		expect((await inTerminal(app, [CREATE, '.'], [['template', '\x03']])).status).toBe(130);
		expect(contents(app)).toEqual(before);
		expect((await create(app, ...flags, '--force')).status).toBe(0);
		expect([read(app, 'notes.txt'), read(app, 'package.json')]).toEqual([
			'mine',
			expect.stringContaining('@kitlib/all')
		]);
	});
});
