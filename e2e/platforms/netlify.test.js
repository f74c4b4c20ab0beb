import { cpSync, existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { testAdapter } from '@kitlib/adapter-kit/testing';
import adapter from '@kitlib/adapter-netlify';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { writeFiles } from '../support/apps.js';
import { installOnDemand } from '../support/on-demand.js';
import { createOutside } from '../support/outside.js';
import { serve } from '../support/processes.js';
import { forTest } from './probes.js';
import { expectCookiesUncached, expectRoutedAsOne, splitApp } from './split-app.js';

const deno = `@deno/${process.platform}-${process.arch}${process.platform === 'linux' ? '-glibc' : ''}`;
const tools = await installOnDemand('netlify', {
	'@netlify/dev': '5.1.15',
	'@netlify/zip-it-and-ship-it': '16.6.0',
	[deno]: '2.9.6'
});
const files = {
	'netlify.toml': '[build]\npublish = "build"\n\n[functions]\ndirectory = ".netlify/v1/functions"\n'
};

const { zipFunctions } = await import(
	createRequire(join(tools, 'package.json')).resolve('@netlify/zip-it-and-ship-it')
);

/** Bundles the functions with Netlify's own tool, to a place outside the project, and serves the site. */
async function start({ directory, env }) {
	const outside = createOutside();
	const folder = join(directory, '.netlify/v1/functions');
	const bundled = existsSync(folder)
		? await zipFunctions(folder, outside.top, { archiveFormat: 'none', basePath: directory })
		: [];
	await writeFiles(outside.top, { 'bundled.json': JSON.stringify(bundled) });
	const args = [
		join(import.meta.dirname, 'netlify-host.js'),
		join(directory, 'build'),
		join(outside.top, 'bundled.json')
	];
	const server = await serve(process.execPath, args, { env });
	return { ...server, bundled, stop: () => server.stop().then(outside.remove) };
}

describe.each([{}, { split: true }])('the contract, with %j', (options) => {
	testAdapter({ adapter: adapter(options), files, start }, { test, beforeAll, afterAll });
});

describe('the contract, for the edge function on Deno', () => {
	/** What the function's `config` excludes goes to the files, as it would to the CDN. */
	async function startEdge({ directory, env }) {
		const site = await start({ directory });
		const outside = createOutside();
		cpSync(join(directory, '.netlify/v1'), outside.top, { recursive: true });
		await writeFiles(outside.top, {
			'host.js': `import handler, { config } from './edge-functions/kitlib-app.mjs';
				const excluded = config.excludedPath.map((pathname) => new URLPattern({ pathname }));
				Deno.serve({ hostname: '127.0.0.1', port: Number(Deno.env.get('PORT')) }, (request, { remoteAddr }) =>
					excluded.some((pattern) => pattern.test(request.url))
						? fetch('${site.origin}' + new URL(request.url).pathname, { redirect: 'manual' })
						: handler(request, { ip: remoteAddr.hostname }));`
		});
		const args = [
			'run',
			'--no-remote',
			'--allow-env',
			'--allow-net=127.0.0.1',
			'--allow-read=.',
			'host.js'
		];
		const edge = await serve(join(tools, 'node_modules', deno, 'deno'), args, {
			cwd: outside.top,
			env: { ...env, DENO_NO_UPDATE_CHECK: '1', DENO_DIR: outside.top }
		});
		return {
			origin: edge.origin,
			stop: () => Promise.all([edge.stop(), site.stop()]).then(outside.remove)
		};
	}
	testAdapter(
		{ adapter: adapter({ edge: true }), files, start: startEdge },
		{ test, beforeAll, afterAll }
	);
});

test('a split app routes as a whole one does, with the user’s own rules, and its functions run once bundled', async () => {
	const moved =
		"import { redirect } from '@sveltejs/kit'; export const prerender = true; export const GET = () => redirect(308, 'https://other.example/a b');";
	const app = await splitApp({
		adapter: 'netlify',
		adapterOptions: { split: true },
		files: { ...files, 'src/routes/moved/+server.js': moved }
	});
	onTestFinished(app.remove);
	await app.build();
	const dev = [join(import.meta.dirname, 'netlify-dev.js'), tools];
	const { origin } = await forTest(
		serve(process.execPath, dev, { cwd: app.directory, env: { HOME: app.directory } })
	);
	await expectRoutedAsOne(origin);
	expect((await fetch(`${origin}/robots.txt`)).headers.get('x-own')).toBe('yes');
	expect(readFileSync(join(app.directory, 'build/_redirects'), 'utf8')).toBe(
		'/old /about 301\n/moved https://other.example/a%20b 308!\n'
	);
	expect((await fetch(`${origin}/old`, { redirect: 'manual' })).status).toBe(301);

	const deployed = await forTest(start(app));
	expect(deployed.bundled).toHaveLength(7);
	await expectCookiesUncached(deployed.origin, 'netlify');
	await expectRoutedAsOne(deployed.origin);
});

describe('a route’s config', () => {
	const withConfig = async (config, adapterOptions) => {
		const route = `export const config = ${JSON.stringify(config)}; export const GET = () => new Response('done');`;
		const app = await splitApp({
			adapter: 'netlify',
			adapterOptions,
			files: { ...files, 'src/routes/jobs/slow/+server.js': route }
		});
		onTestFinished(app.remove);
		return app;
	};

	test('gives it a function whose settings Netlify’s bundler reads', async () => {
		const app = await withConfig(
			{ runtime: 'nodejs22.x', maxDuration: 25, memory: 2048 },
			{ regions: ['fra'], maxDuration: 5 }
		);
		await app.build();
		const { origin, bundled } = await forTest(start(app));
		expect(bundled.toSorted((a, b) => a.timeout - b.timeout)).toMatchObject([
			{ name: 'kitlib-app', region: 'fra', timeout: 5 },
			{ region: 'fra', timeout: 25, memory: 2048, runtimeVersion: 'nodejs22.x' }
		]);
		expect(await (await fetch(`${origin}/jobs/slow`)).text()).toBe('done');
		await expectRoutedAsOne(origin);
	});

	test.each([
		[{ regions: ['fra1'] }, {}, 'of the route /jobs/slow, regions must list one'],
		[{ memory: 2048 }, { edge: true }, 'The route /jobs/slow needs a function of its own']
	])('of %j with the options %j fails the build, naming it', async (config, options, message) => {
		const app = await withConfig(config, options);
		await expect(app.build()).rejects.toThrow(message);
	});
});
