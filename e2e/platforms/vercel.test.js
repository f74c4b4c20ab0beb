import { cpSync, existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { testAdapter } from '@kitlib/adapter-kit/testing';
import adapter from '@kitlib/adapter-vercel';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { createApp } from '../support/apps.js';
import { installOnDemand } from '../support/on-demand.js';
import { createOutside } from '../support/outside.js';
import { serve } from '../support/processes.js';
import { forTest } from './probes.js';
import { expectCookiesUncached, expectRoutedAsOne, splitApp } from './split-app.js';

const require = createRequire(
	join(
		await installOnDemand('vercel', { '@vercel/routing-utils': '6.6.1', ajv: '6.12.6' }),
		'package.json'
	)
);
const { normalizeRoutes, routesSchema } = require('@vercel/routing-utils');

/** Checks the routes with Vercel's own tools, and serves a copy of the output from outside the project. */
async function deploy({ directory, env }) {
	const outside = createOutside();
	cpSync(join(directory, '.vercel/output'), outside.top, {
		recursive: true,
		verbatimSymlinks: true
	});
	const read = (name) => JSON.parse(readFileSync(join(outside.top, name), 'utf8'));
	const { routes } = read('config.json');
	const validate = new (require('ajv'))().compile(routesSchema);
	validate(routes);
	expect([validate.errors, normalizeRoutes(routes).error]).toEqual([null, null]);
	expect(
		routes.filter(
			({ dest }) =>
				dest && !existsSync(join(outside.top, 'functions', `${dest.split('?')[0]}.func`))
		)
	).toEqual([]);
	const server = await serve(
		process.execPath,
		[join(import.meta.dirname, 'vercel-router.js'), outside.top],
		{ env }
	);
	return { ...server, read, stop: () => server.stop().then(outside.remove) };
}

describe.each([{}, { split: true }, { runtime: 'edge' }])('the contract, with %j', (options) => {
	testAdapter({ adapter: adapter(options), start: deploy }, { test, beforeAll, afterAll });
});

async function built(adapterOptions, files) {
	const app = await splitApp({ adapter: 'vercel', adapterOptions, files });
	onTestFinished(app.remove);
	await app.build();
	return forTest(deploy(app));
}

test('a split app routes as a whole one does, and its dependencies are traced', async () => {
	const { origin } = await built({ split: true });
	await expectRoutedAsOne(origin);
	await expectCookiesUncached(origin, 'vercel');
	const functions = await Promise.all(
		['/a', '/items/1', '/library', '/no/such/page'].map(async (path) =>
			(await fetch(origin + path)).headers.get('x-function')
		)
	);
	expect(new Set(functions).size).toBe(4);
});

test('each route is deployed as its config says', async () => {
	const bypassToken = 'x'.repeat(32);
	const { origin, read } = await built(
		{ regions: ['fra1'] },
		{
			'src/routes/größe/[[unit]]/+page.js':
				"export const config = { runtime: 'nodejs22.x', regions: ['iad1'], maxDuration: 30, memory: 2048 };",
			'src/routes/[section]/+page.server.js': `export const config = { isr: { expiration: 60, allowQuery: ['q'], bypassToken: '${bypassToken}' } };
				export const load = () => ({ made: Math.random() });
				export const actions = { default: () => ({ acted: true }) };`
		}
	);
	await expectRoutedAsOne(origin);
	const functionOf = async (path) =>
		`functions/${(await fetch(origin + path)).headers.get('x-function')}`;
	expect(read(`${await functionOf('/größe')}.func/.vc-config.json`)).toMatchObject({
		runtime: 'nodejs22.x',
		regions: ['iad1'],
		maxDuration: 30,
		memory: 2048,
		supportsResponseStreaming: true
	});
	expect(read(`${await functionOf('/items/1')}.func/.vc-config.json`)).toMatchObject({
		runtime: 'nodejs24.x',
		regions: ['fra1']
	});
	for (const path of ['/new', '/new/__data.json']) {
		expect(read(`${await functionOf(path)}.prerender-config.json`)).toEqual({
			expiration: 60,
			bypassToken,
			group: 1,
			allowQuery: ['__pathname', 'q'],
			passQuery: true
		});
	}

	expect(await (await fetch(`${origin}/ü b?q=1&first=visitor`)).text()).toContain(
		'<h1>/[section] ?q=1 ü b</h1>'
	);
	const { nodes } = await (
		await fetch(`${origin}/kept/__data.json?x-sveltekit-invalidated=01`)
	).json();
	expect(nodes.map(({ type }) => type)).toEqual(['data', 'data']);
	expect(
		await (
			await fetch(`${origin}/kept`, {
				method: 'POST',
				body: new URLSearchParams(),
				headers: { origin }
			})
		).text()
	).toContain('acted');
});

test.each([
	["{ runtime: 'nodejs18.x' }", 'In the config of the route /library, runtime must be'],
	["{ runtime: 'edge', isr: { expiration: 1 } }", 'isr needs a Node runtime'],
	["{ runtime: 'edge' }", /\/library.*edge.*"fs"/s]
])('the config %s stops the build, which names the route', async (config, message) => {
	const route = `import text from 'for-running'; export const GET = () => new Response(text); export const config = ${config};`;
	const app = await splitApp({
		adapter: 'vercel',
		files: { 'src/routes/library/+server.js': route }
	});
	onTestFinished(app.remove);
	await expect(app.build()).rejects.toThrow(message);
});

describe('a catch-all route with isr', () => {
	const bypassToken = 'x'.repeat(32);
	let app;
	let server;
	let query;
	beforeAll(async () => {
		app = await createApp({
			adapter: 'vercel',
			options: "{ paths: { base: '/base' }, experimental: { remoteFunctions: true } }",
			files: {
				'src/lib/me.remote.js': `import { form, getRequestEvent, query } from '$app/server';
					export const me = query(() => getRequestEvent().cookies.get('user'));
					export const marker = form(() => {});`,
				'src/routes/[...path]/+page.svelte': `<script>import { marker } from '$lib/me.remote.js'; let { data } = $props();</script>
					<h1>{data.seen}</h1><form {...marker}></form>`,
				'src/routes/[...path]/+page.server.js': `export const config = { isr: { expiration: 60, bypassToken: '${bypassToken}' } };
					export function load({ cookies, request }) {
						const seen = (cookies.get('user') ?? 'nobody') + ' ' + request.headers.get('authorization');
						cookies.set('session', 'secret', { path: '/' });
						return { seen };
					}`
			}
		});
		await app.build();
		server = await deploy(app);
		const [, module] = /remote=([\w-]+)\/marker/.exec(await (await get('/base/page')).text());
		query = `/base/_app/remote/${module}/me`;
	});
	afterAll(async () => {
		await server?.stop();
		await app.remove();
	});
	const get = (path, headers) => fetch(server.origin + path, { headers });
	const as = (user) => ({ cookie: `user=${user}` });

	test('leaves remote functions to each user', async () => {
		for (const user of ['ada', 'bob'])
			expect(await (await get(query, as(user))).text()).toContain(user);
	});

	test.each(['env.js', 'immutable/gone.js'])('does not keep /_app/%s', async (name) => {
		await get(`/base/_app/${name}`);
		const { headers } = await get(`/base/_app/${name}`);
		expect([headers.get('x-vercel-cache'), headers.get('cache-control')]).toEqual([
			null,
			expect.stringMatching(/no-cache|max-age=0/)
		]);
	});

	test('runs no remote function under another spelling of its path', async () => {
		const own = (await get('/base/other')).headers.get('x-function');
		for (const path of [query.replace('_app', '%5Fapp'), `/${own}?__pathname=${query}`])
			expect((await get(path, as('ada'))).status, path).toBe(404);
	});

	test.each(['/base/first', '/base/first/__data.json'])(
		'keeps nothing of the first visitor of %s',
		async (path) => {
			await get(path, { ...as('ada'), authorization: 'Bearer ada' });
			const second = await get(path, as('bob'));
			expect([
				second.headers.get('x-vercel-cache'),
				second.headers.get('set-cookie'),
				await second.text()
			]).toEqual(['HIT', null, expect.stringContaining('nobody null')]);
		}
	);

	test('does not keep a 304', async () => {
		await get('/base/revisited', { 'if-none-match': '*' });
		expect((await get('/base/revisited')).status).toBe(200);
	});

	test('gives a draft its cookies, and only with the right token', async () => {
		const draft = (token) => ({ cookie: `user=ada; __prerender_bypass=${token}` });
		const response = await get('/base/draft', draft(bypassToken));
		expect([response.headers.has('set-cookie'), await response.text()]).toEqual([
			true,
			expect.stringContaining('<h1>ada')
		]);
		expect(await (await get('/base/draft', draft(`${bypassToken}y`))).text()).toContain(
			'<h1>nobody'
		);
	});
});

describe('an isr route whose matcher may pass a path on', () => {
	async function build(files) {
		const app = await splitApp({
			adapter: 'vercel',
			files: {
				'src/routes/items/[id=digits]/+page.js':
					'export const config = { isr: { expiration: 60 } };',
				...files
			}
		});
		onTestFinished(app.remove);
		return app.build();
	}

	test('to a guarded route stops the build', async () => {
		const guard = 'export const handle = ({ event, resolve }) => resolve(event);';
		await expect(build({ 'src/routes/items/[slug]/+hooks.server.js': guard })).rejects.toThrow(
			/\/items\/\[id=digits\] cannot use isr.*\/items\/\[slug\].*\+hooks\.server/
		);
	});

	test('to a route without isr is warned of', async () => {
		expect((await build()).output).toContain('The CDN will also keep the pages of /items/[slug]');
	});
});
