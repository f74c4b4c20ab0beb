import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { createApp } from '../support/apps.js';
import { expectPage, openStarted, useBrowser } from '../support/browser.js';
import { run } from '../support/processes.js';

const newPage = useBrowser();

async function appWith(files, setup) {
	const app = await createApp({
		files: { 'src/routes/+page.svelte': '<h1>Home</h1>', ...files },
		...setup
	});
	onTestFinished(app.remove);
	return app;
}

async function running(starting) {
	const server = await starting;
	onTestFinished(server.stop);
	return server;
}

const SECRETS = {
	'src/lib/server/secret.js': "export const key = 'hunter2';",
	'src/lib/shared.js': "export { key } from './server/secret.js';"
};
const USE = "import { key } from '$lib/shared.js'; console.log(key);";
const PRERENDER = { 'src/routes/+layout.js': 'export const prerender = true;' };

test.each([
	[
		'a page',
		{ 'src/routes/+page.svelte': `<script>${USE}</script>` },
		/src\/routes\/\+page\.svelte\s+imports \$lib\/shared\.js\s+imports \$lib\/server\/secret\.js/
	],
	[
		'the client’s hooks',
		{ 'src/hooks.client.js': USE },
		/src\/hooks\.client\.js\s+imports \$lib\/shared\.js/
	],
	[
		'the service worker',
		{ 'src/service-worker.js': USE },
		/src\/service-worker\.js\s+imports \$lib\/shared\.js/
	],
	[
		'a web worker',
		{
			'src/lib/worker.js': USE,
			'src/hooks.client.js': "import Worker from '$lib/worker.js?worker'; new Worker();"
		},
		/Cannot import \$lib\/server\/secret\.js/
	],
	[
		'a dynamic import',
		{ 'src/routes/+page.js': "export const load = () => import('$env/static/private');" },
		/\+page\.js\s+imports \$env\/static\/private/
	],
	[
		'a raw import',
		{
			'src/a.server.js': '',
			'src/hooks.js': "import text from './a.server.js?raw'; export const reroute = () => text;"
		},
		/Cannot import src\/a\.server\.js/
	],
	[
		'an import of $app/server',
		{ 'src/routes/+page.js': "export { read as load } from '$app/server';" },
		/Cannot import \$app\/server/
	]
])('server-only code is refused in %s', async (_, files, message) => {
	await expect((await appWith({ ...SECRETS, ...files })).build()).rejects.toThrow(message);
});

test.each([
	[
		'a misplaced export',
		{ 'src/routes/+page.ts': 'export const actions = {};' },
		{},
		'src/routes/+page.ts exports "actions", which only +page.server.ts may export'
	],
	['a misspelt file', { 'src/routes/+layuot.svelte': '' }, {}, 'Rename it to +layout.svelte'],
	[
		'a missing matcher',
		{ 'src/routes/[a=b]/+server.js': '' },
		{},
		'Export `match` from src/params/b.js'
	],
	[
		'a broken app.html',
		{ 'src/app.html': '%sveltekit.head%' },
		{},
		'src/app.html is missing %sveltekit.body%'
	],
	[
		'an unknown option',
		{ 'svelte.config.js': 'export default { kit: { alais: {} } };' },
		{},
		'svelte.config.js: kit.alais is not an option'
	],
	[
		'a dead link',
		{ ...PRERENDER, 'src/routes/+page.svelte': '<a href="/gone">a</a>' },
		{},
		'404 /gone (linked from /)'
	],
	[
		'an unreached route',
		{ ...PRERENDER, 'src/routes/[id]/+page.svelte': '' },
		{},
		'no entry or link leads to them: /[id]'
	],
	[
		'a query in a prerendered page',
		{
			...PRERENDER,
			'src/routes/+page.js': 'export const load = ({ url }) => ({ q: url.search });'
		},
		{},
		'Cannot access url.search'
	],
	[
		'a static site with a dynamic route',
		{},
		{ adapter: 'static' },
		'these routes are not prerendered'
	],
	[
		'an output folder that holds the sources',
		{},
		{ adapterOptions: { out: 'src' } },
		'Refused to empty'
	]
])('%s stops the build with its cause', async (_, files, setup, message) => {
	await expect((await appWith(files, setup)).build()).rejects.toThrow(message);
});

test('options in svelte.config.js work, and so does Vite’s build function', async () => {
	const app = await appWith({
		'svelte.config.js':
			"import adapter from '@kitlib/all/adapter-static';\nexport default { kit: { adapter: adapter({ pages: 'site' }) } };",
		'vite.config.js':
			"import { kitlib } from '@kitlib/all/vite';\nexport default { plugins: [kitlib()] };",
		'src/routes/+layout.js': 'export const prerender = true;\nsetInterval(() => {}, 1000);'
	});
	await run(
		process.execPath,
		['--input-type=module', '-e', "await (await import('vite')).build()"],
		{ cwd: app.directory }
	);
	expect(readFileSync(join(app.directory, 'site/index.html'), 'utf8')).toContain('<h1>Home</h1>');
});

test('an adapter’s emulator gives the platform in dev, in preview and while prerendering', async () => {
	const load = 'export const GET = ({ platform }) => Response.json(platform);';
	const app = await appWith(
		{
			'adapter.js':
				"export default () => ({ name: 'own', adapt() {}, emulate: async () => ({ platform: (route) => route }) });",
			'src/routes/built/+server.js': `${load} export const prerender = true;`,
			'src/routes/live/+server.js': `${load} export const config = { region: 'eu' };`
		},
		{ adapter: './adapter.js' }
	);
	await app.build();
	for (const command of ['dev', 'preview']) {
		const { origin } = await running(app[command]());
		const platforms = await Promise.all(
			['built', 'live'].map(async (path) => (await fetch(`${origin}/${path}`)).json())
		);
		expect(platforms).toEqual([
			{ config: {}, prerender: true },
			{ config: { region: 'eu' }, prerender: false }
		]);
	}

	await app.write({
		'src/lib/a.txt': 'a'.repeat(100),
		'src/routes/live/+server.js':
			"import { read } from '$app/server'; import a from '$lib/a.txt'; export const GET = () => read(a);"
	});
	await expect(app.build()).rejects.toThrow(
		'/live uses `read` from $app/server, which own does not support'
	);
});

test('components may await, where Svelte is set to allow it', async () => {
	const app = await appWith(
		{
			'src/routes/+page.svelte':
				'<h1>{await Promise.resolve("Waited")}</h1><a href="/next">next</a>',
			'src/routes/next/+page.svelte':
				'<script>import { page } from "$app/state"; await new Promise((done) => setTimeout(done, 20));</script><h1>{page.url.pathname}</h1>'
		},
		{ options: '{ compilerOptions: { experimental: { async: true } } }' }
	);
	await app.build();
	const { origin } = await running(app.start());
	expect(await (await fetch(`${origin}/next`)).text()).toContain('/next</h1>');
	const page = await newPage(origin);
	expect(await (await openStarted(page, '/')).text()).toContain('Waited');
	await page.click('a');
	await expectPage(page.locator('h1')).toHaveText('/next');
});

test('a root load that fails in a single-page app shows an error, and does not reload', async () => {
	const app = await appWith({
		'src/routes/+layout.js':
			"export const ssr = false; export const load = () => { throw new Error('no'); };"
	});
	await app.build();
	const page = await newPage((await running(app.start())).origin);
	await openStarted(page, '/');
	await expectPage(page.locator('h1')).toHaveText('500');
	expect(await page.evaluate(() => performance.getEntriesByType('navigation')[0].type)).toBe(
		'navigate'
	);
});

test('an app pays nothing for features that it does not use', async () => {
	const app = await appWith({});
	await app.build();
	const { origin } = await running(app.start());
	const scripts = (await fetch(origin)).headers.get('link').match(/_app[^>]+\.js/g);
	const code = scripts
		.map((file) => readFileSync(join(app.directory, 'build/client', file), 'utf8'))
		.join();
	expect(code).toContain('__data.json');
	for (const unused of ['__route.js', 'x-sveltekit-action', 'Missing parameter'])
		expect(code).not.toContain(unused);
	const server = readFileSync(join(app.directory, 'build/server/index.js'), 'utf8');
	expect(server).toContain('tracksEvents: false');
	expect(server.match(/(?<=^import .*"node:)\w+/gm).sort()).toEqual([
		'events',
		'http',
		'net',
		'path',
		'stream'
	]);
	expect(existsSync(join(app.directory, 'build/client/service-worker.js'))).toBe(false);
});
