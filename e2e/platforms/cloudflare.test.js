import { once } from 'node:events';
import { readFileSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import adapter from '@kitlib/adapter-cloudflare';
import { testAdapter } from '@kitlib/adapter-kit/testing';
import { parse, stringify } from 'smol-toml';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { createApp, ROOT } from '../support/apps.js';
import { run } from '../support/processes.js';
import { forTest } from './probes.js';
import { parent, WORKER, WRANGLER, wranglerDev } from './wrangler.js';

// Now, as wrangler keeps the working directory that it is loaded in, and the contract's is removed.
const { createTestHarness } = createRequire(WRANGLER)('wrangler');

const PAGES = {
	name: 'app',
	compatibility_date: '2026-08-04',
	pages_build_output_dir: '.cloudflare'
};
// A module that exports `add`, of two 32-bit integers.
const ADD = Buffer.from(
	'0061736d0100000001070160027f7f017f030201000707010361646400000a09010700200020016a0b',
	'hex'
);

describe.each([
	['Workers', WORKER, ['dev']],
	['Pages', PAGES, ['pages', 'dev']]
])('the contract, on %s', (_, config, command) => {
	const files = { 'wrangler.json': JSON.stringify(config) };
	testAdapter(
		{
			adapter: adapter(),
			parent,
			files,
			start: ({ directory, env }) => wranglerDev(directory, command, env)
		},
		{ test, beforeAll, afterAll }
	);
});

function jobsApp(adapterOptions, files) {
	const library = 'node_modules/with-modules';
	return createApp({
		from: 'e2e/platforms/cloudflare-app',
		parent,
		adapter: 'cloudflare',
		adapterOptions,
		files: {
			...Object.fromEntries(
				['src/lib', library].flatMap((folder) => [
					[`${folder}/add.wasm`, ADD],
					[`${folder}/bytes.bin`, Buffer.of(0, 255)]
				])
			),
			[`${library}/package.json`]:
				'{ "name": "with-modules", "type": "module", "exports": "./index.js" }',
			[`${library}/words.txt`]: 'of a library',
			[`${library}/index.js`]:
				"export { default as wasm } from './add.wasm?module'; export { default as text } from './words.txt'; export { default as bytes } from './bytes.bin';",
			...files
		}
	});
}

describe('an app with jobs', () => {
	let app;
	beforeAll(async () => {
		app = await jobsApp({ manual: { enabled: true, headers: { 'x-secret': 'sesame' } } });
		await app.build();
	});
	afterAll(() => app.remove());

	/** The worker on workerd, with the Durable Object that only it can run. */
	async function startWorker() {
		const config = JSON.parse(
			readFileSync(join(app.directory, 'wrangler.jsonc'), 'utf8').replace(/^\s*\/\/.*/gm, '')
		);
		const objects = {
			durable_objects: { bindings: [{ name: 'COUNTER', class_name: 'Counter' }] },
			migrations: [{ tag: '1', new_sqlite_classes: ['Counter'] }]
		};
		await app.write({ 'with-objects.json': JSON.stringify({ ...config, ...objects }) });
		const harness = createTestHarness({
			workers: [{ configPath: join(app.directory, 'with-objects.json') }]
		});
		const { url } = await harness.listen();
		return { origin: url.origin, worker: harness.getWorker(), stop: () => harness.close() };
	}

	describe.each(['workerd', 'dev', 'preview'])('under %s', (mode) => {
		let server;
		beforeAll(async () => {
			rmSync(join(app.directory, '.wrangler'), { recursive: true, force: true });
			server = await (mode === 'workerd' ? startWorker() : app[mode]());
		});
		afterAll(() => server.stop());

		const ask = (path, init) => fetch(server.origin + path, init);
		const json = async (path) => (await ask(path)).json();
		const notes = async (pattern) =>
			(await json('/notes')).filter((line) => pattern.test(line)).sort();

		test('has env, ctx, caches and cf, and a job’s module waits for its job', async () => {
			expect(await (await ask('/')).text()).toContain('<h1>hello</h1>');
			expect(await json('/platform')).toMatchObject({
				kinds: ['function', 'function', 'object'],
				nightlyLoaded: mode === 'dev'
			});
		});

		test('imports .wasm, .txt and .bin, from a dependency and while prerendering too', async () => {
			for (const when of ['live', 'built']) {
				const building = when === 'built' && mode !== 'dev';
				expect(await json(`/imports/${when}`)).toEqual({
					building,
					sums: [5, 5, 5],
					texts: ['some text\n', 'of a library'],
					bytes: [
						[0, 255],
						[0, 255]
					]
				});
			}
		});

		test('retries a bad message alone, and then sends it to the dead-letter queue', async () => {
			await ask('/notes', {
				method: 'POST',
				body: '["a", "bad", "b"]',
				headers: { 'content-type': 'application/json' }
			});
			await expect
				.poll(() => notes(/^(mail|dead)/))
				.toEqual(['dead bad', 'mail a 1', 'mail b 1', 'mail bad 1', 'mail bad 2', 'mail bad 3']);
		});

		test('runs a cron job on a POST that has every secret', async () => {
			const trigger = async (name, headers, method = 'POST') =>
				(await ask(`/__jobs/cron/${name}`, { method, headers })).status;
			const all = { 'x-secret': 'sesame', 'x-job': 'own' };
			expect([
				await trigger('nightly', all, 'GET'),
				await trigger('nightly', { 'x-job': 'own' }),
				await trigger('nightly', all)
			]).toEqual([405, 403, 200]);
			expect(await notes(/true$/)).toEqual(['nightly 0 4 * * * true']);
			expect(await trigger('weekly', all)).toBe(mode === 'dev' ? 200 : 404);
		});

		if (mode !== 'workerd') return;

		test('runs the jobs of a schedule, and no others', async () => {
			await server.worker.scheduled({ cron: '0 5 * * SUN' });
			expect(await notes(/^weekly|false$/)).toEqual(['weekly']);
		});

		test('has the app’s Durable Object and WebSockets, and does not serve its own code', async () => {
			expect((await json('/platform')).count + 1).toBe((await json('/platform')).count);
			expect((await ask('/_worker.js')).status).toBe(404);
			const socket = new WebSocket(`${server.origin.replace('http', 'ws')}/socket`);
			await once(socket, 'open');
			socket.send('this');
			expect((await once(socket, 'message'))[0].data).toBe('echo this');
			socket.close();
		});

		test('keeps a shared response at the edge, unless it varies', async () => {
			const repeats = async (path) =>
				(await (await ask(path)).text()) === (await (await ask(path)).text());
			await expect.poll(() => repeats('/cached')).toBe(true);
			expect([
				await repeats('/cached?vary=authorization'),
				await repeats('/cached?vary=authorization')
			]).toEqual([false, false]);
		});
	});

	test('emulate() lists the jobs', async () => {
		const code =
			"const { jobs } = (await import('@kitlib/adapter-cloudflare')).default().emulate(); jobs.log(); console.log(jobs.definitions().length);";
		const { output } = await run(process.execPath, ['--input-type=module', '-e', code], {
			cwd: app.directory
		});
		expect(output).toMatch(
			/queue sendMail: MAILS -> mails, consumes mails \(src\/lib\/server\/mail\.js\).*cron nightly: 0 4 \* \* \*.*\n4\n$/s
		);
	});

	test('the bindings are typed, by the command as by the build', async () => {
		const cwd = app.directory;
		const file = join(cwd, '.svelte-kit/types/cf-platform.d.ts');
		const built = readFileSync(file, 'utf8');
		rmSync(file);
		await run(
			process.execPath,
			[join(ROOT, 'packages/adapter-cloudflare/bin/kitlib-cloudflare.js'), 'types'],
			{ cwd }
		);
		await run(process.execPath, [join(ROOT, 'packages/all/bin/kitlib.js'), 'sync'], { cwd });
		expect(readFileSync(file, 'utf8')).toBe(built);
		await app.write({
			'tsconfig.json':
				'{ "extends": "./.svelte-kit/tsconfig.json", "compilerOptions": { "strict": true, "skipLibCheck": true, "allowJs": true } }',
			'src/typed.ts': `import { queue } from '@kitlib/cloudflare-jobs';
				export const send = queue<{ to: string }>({ binding: 'MAILS' }, async ({ body }, { env }) => (await env.STORE.get(body.to))?.trim());
				// @ts-expect-error
				send({ to: 1 });
				// @ts-expect-error
				(({ env }: App.Platform) => env.STORE.prepare(env.GREETING.trim()));`
		});
		expect(
			(
				await run(process.execPath, [join(ROOT, 'node_modules/typescript/bin/tsc')], {
					cwd,
					mayFail: true
				})
			).output
		).toBe('');
	});
});

test.each(['toml', 'jsonc'])(
	'what a wrangler.%s lacks is printed so that wrangler then takes it',
	async (format) => {
		const [read, write] = format === 'toml' ? [parse, stringify] : [JSON.parse, JSON.stringify];
		// Wrangler takes these crons without a word.
		const before = {
			name: 'app',
			compatibility_date: '2026-08-04',
			triggers: { crons: [{ schedule: '0 4 * * *' }] },
			queues: { consumers: [{ queue: 'mails', max_retries: 7 }] }
		};
		const app = await jobsApp({ config: `own.${format}` }, { [`own.${format}`]: write(before) });
		onTestFinished(app.remove);
		const { status, output } = await app.build({ mayFail: true });
		expect([status, output]).toEqual([
			1,
			expect.stringMatching(
				/needs a "main".*crons is a list of strings.*"nightly" needs the cron "0 4 \* \* \*".*needs the producer MAILS/s
			)
		]);

		const snippet = read(/same names:\n(.*?)\n\s+at /s.exec(output)[1]);
		expect(snippet.queues.consumers[0]).toEqual({
			queue: 'mails',
			max_retries: 7,
			dead_letter_queue: 'dead'
		});
		await app.write({ [`own.${format}`]: write({ ...before, ...snippet }) });
		await app.build();
		const deployed = await run(
			process.execPath,
			[WRANGLER, 'deploy', '--dry-run', '--config', `own.${format}`],
			{ cwd: app.directory }
		);
		expect(deployed.output).toMatch(/env\.MAILS \(mails\)/);
		expect(deployed.output).not.toMatch(/warning/i);
	}
);

test('manual triggers are off in production, and a fallback page is written', async () => {
	const app = await jobsApp({ fallback: 'spa' });
	onTestFinished(app.remove);
	expect((await app.build()).output).toContain('not_found_handling');
	expect(readFileSync(join(app.directory, '.cloudflare/index.html'), 'utf8')).toContain(
		'_app/immutable/entry'
	);
	const { origin } = await forTest(wranglerDev(app.directory, ['dev']));
	expect(
		(await fetch(`${origin}/__jobs/cron/nightly`, { method: 'POST', headers: { 'x-job': 'own' } }))
			.status
	).toBe(404);
});

test('the fallback page does not stand in for a missing hashed asset', async () => {
	const assets = { ...WORKER.assets, not_found_handling: 'single-page-application' };
	const app = await createApp({
		parent,
		adapter: 'cloudflare',
		adapterOptions: { fallback: 'spa' },
		files: {
			'wrangler.json': JSON.stringify({ ...WORKER, assets }),
			'src/routes/+page.svelte': '<h1>Home</h1>'
		}
	});
	onTestFinished(app.remove);
	await app.build();
	const { origin } = await forTest(wranglerDev(app.directory, ['dev']));
	const [script] = /\/_app\/immutable\/[^"]+\.js/.exec(await (await fetch(origin)).text());
	async function answerTo(path) {
		const { status, headers } = await fetch(origin + path);
		return [status, headers.get('cache-control').includes('immutable')];
	}
	expect([await answerTo(script), await answerTo('/_app/immutable/gone.js')]).toEqual([
		[200, true],
		[404, false]
	]);
});

test('a build has no bindings for any request, and so leaves no workerd running', async () => {
	const app = await jobsApp(
		{ fallback: 'spa' },
		{
			'src/hooks.server.js': `export function handle({ event, resolve }) {
				console.log('%s has [%s]', decodeURI(event.url.pathname), Object.keys(event.platform.env).join());
				return resolve(event);
			}`,
			'src/routes/asks/+server.js':
				"export const prerender = true; export const GET = ({ fetch }) => fetch('/asked');",
			'src/routes/asked/+server.js': "export const GET = () => new Response('answer');"
		}
	);
	onTestFinished(app.remove);
	const { output } = await app.build();
	for (const path of ['/asks', '/asked', '/[fallback]']) expect(output).toContain(`${path} has []`);
});

const JOB = "import { cron } from '@kitlib/cloudflare-jobs';\n";

test.each([
	[
		'a schedule in another syntax',
		{},
		{ 'src/a.js': `${JOB}export const a = cron({ schedule: 'CRON_TZ=UTC 0 4 * * *' }, () => {});` },
		'The job "a" in src/a.js has the schedule'
	],
	[
		'a job that is not exported',
		{},
		{ 'src/a.js': `${JOB}cron({ schedule: '1 1 1 1 1' }, () => {});` },
		'The cron job for "1 1 1 1 1" would never run'
	],
	[
		'jobs on Pages',
		{},
		{ 'wrangler.jsonc': JSON.stringify(PAGES) },
		'in src/lib/server/mail.js needs Workers'
	],
	[
		'a main that is the user’s',
		{ validate: { wrangler: 'off' } },
		{ 'wrangler.jsonc': JSON.stringify({ ...WORKER, main: 'src/worker.server.js' }) },
		'which the build would overwrite'
	]
])('%s stops the build', async (_, options, files, message) => {
	const app = await jobsApp(options, files);
	onTestFinished(app.remove);
	await expect(app.build()).rejects.toThrow(message);
});

test('jobs under another adapter stop the build, which names the route', async () => {
	const app = await createApp({
		files: {
			'src/routes/a/+server.js': `${JOB}export const a = cron({ schedule: '* * * * *' }, () => {});`
		}
	});
	onTestFinished(app.remove);
	await expect(app.build()).rejects.toThrow(
		'/a uses jobs, which @kitlib/adapter-node does not support'
	);
});
