// One app, with many libraries, is built on SvelteKit and on kitlib. Each test runs on both.

import { globSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { expectPage, openStarted, useBrowser } from '../support/browser.js';
import { run } from '../support/processes.js';
import { hostStatic } from '../support/static-host.js';
import { createComparedApp } from './compared-app.js';
import { startSentryMock } from './sentry-mock.js';

const FRAMEWORKS = ['sveltekit', 'kitlib'];
const newPage = useBrowser();
const apps = {};

beforeAll(async () => {
	for (const framework of FRAMEWORKS) apps[framework] = await createComparedApp(framework);
	await Promise.all(Object.values(apps).map((app) => app.build()));
});

afterAll(() => Promise.all(Object.values(apps).map((app) => app.remove())));

describe.each(FRAMEWORKS)('on %s', (framework) => {
	let app, sentry, server;

	beforeAll(async () => {
		app = apps[framework];
		sentry = await startSentryMock();
		server = await app.start((port) => ({
			ORIGIN: `http://127.0.0.1:${port}`,
			WORKFLOW_LOCAL_BASE_URL: `http://127.0.0.1:${port}`,
			PUBLIC_SENTRY_DSN: sentry.dsn
		}));
	});

	afterAll(async () => {
		await server?.stop();
		sentry.stop();
	});

	const request = (path, init) => fetch(server.origin + path, init);

	async function open(path, options) {
		const page = await newPage(server.origin, options);
		await (options?.javaScriptEnabled === false ? page.goto(path) : openStarted(page, path));
		return page;
	}

	test('@vite-pwa/sveltekit precaches the client and the prerendered pages, which then work offline', async () => {
		const worker = await (await request('/sw.js')).text();
		const precached = [...worker.matchAll(/url:"([^"]+)"/g)].map(([, url]) => url);
		const built = globSync('_app/immutable/**/*.*', {
			cwd: join(app.directory, 'build/client')
		});
		const others = ['guide/herons', 'guide/otters', 'icon.svg', 'manifest.webmanifest'];
		expect(precached.sort()).toEqual([...built, ...others].sort());

		const page = await open('/pwa');
		await expectPage(page.locator('h1')).toHaveText('Ready');
		await page.evaluate(() => navigator.serviceWorker.ready);
		// The public variables are no file of the build, so they alone still come from the server.
		await page.context().route(
			(url) => url.pathname !== '/_app/env.js',
			(route) => route.abort()
		);
		const response = await openStarted(page, '/guide/otters');
		expect(response.fromServiceWorker()).toBe(true);
		await page.click('a');
		await expectPage(page.locator('h1')).toHaveText('Herons');
	});

	test('Pagefind indexes the prerendered pages from a plugin, and the index is served', async () => {
		const page = await open('/');
		const titles = await page.evaluate(`(async () => {
			const { results } = await (await import('/pagefind/pagefind.js')).search('leg');
			return Promise.all(results.map(async (result) => (await result.data()).meta.title));
		})()`);
		expect(titles).toEqual(['Herons']);
	});

	describe('@sentry/sveltekit', () => {
		const reportsOf = (message) =>
			sentry.errors.filter(({ exception }) => exception.values.at(-1).value === message);
		const operationOf = ({ attributes }) => attributes['sentry.op']?.value;

		test('reports an error of a server load once, with its route', async () => {
			expect((await request('/sentry/server-error')).status).toBe(500);
			await expect
				.poll(() => reportsOf('The server load failed'))
				.toMatchObject([{ platform: 'node', transaction: 'GET /sentry/[id]' }]);
		});

		test('reports an error in the browser once, with its route', async () => {
			const page = await open('/sentry/fine');
			await page.click('a');
			await expectPage(page.locator('h1')).toHaveText('500');
			await expect
				.poll(() => reportsOf('The universal load failed'))
				.toMatchObject([{ platform: 'javascript', transaction: '/sentry/[id]' }]);
		});

		test('makes one trace of a request, its event.fetch and the page’s load, with no complaint', async () => {
			const page = await open('/sentry/fine');
			await expectPage(page.locator('h1')).toHaveText('Fetched');
			const parent = await page.locator('meta[name=sentry-trace]').getAttribute('content');
			const traced = () =>
				sentry.spans
					.filter(({ trace_id }) => parent.startsWith(trace_id))
					.map((span) => `${operationOf(span)} ${span.name}`);
			await expect
				.poll(traced)
				.toEqual(
					expect.arrayContaining([
						'http.server GET /sentry/[id]',
						'http.server GET /sentry/api',
						'function sveltekit.load',
						'pageload /sentry/[id]'
					])
				);
			expect(server.output()).not.toMatch(/sentry/i);
		});

		test('is imported by the instrumentation, and not bundled into the server', () => {
			const cwd = join(app.directory, 'build');
			const code = globSync('server/**/*.js', { cwd })
				.map((file) => readFileSync(join(cwd, file), 'utf8'))
				.join('\n');
			expect(/from ["']@sentry\/sveltekit["']/.test(code)).toBe(true);
			expect(code.includes('SentryPropagator')).toBe(false);
		});
	});

	describe('@auth/sveltekit', () => {
		test.each([true, false])(
			'signs in and out from actions, with JavaScript: %s',
			async (javaScriptEnabled) => {
				const page = await open('/account', { javaScriptEnabled });
				await page.click('#action-in');
				await expectPage(page.locator('h1')).toHaveText('Ada');
				expect(await (await page.request.get('/auth/session')).json()).toMatchObject({
					user: { name: 'Ada' }
				});
				expect(await (await request('/auth/session')).json()).toBe(null);
				await page.click('#action-out');
				await expectPage(page.locator('h1')).toHaveText('Nobody');
			}
		);

		test('signs in and out from its client, and refuses a wrong password', async () => {
			const page = await open('/account');
			for (const [button, user] of [
				['#client-in', 'Grace'],
				['#client-out', 'Nobody']
			]) {
				await page.click(button);
				await expectPage(page.locator('h1')).toHaveText(user);
				await page.waitForSelector('#svelte-announcer', { state: 'attached' });
			}
			await page.click('#client-wrong');
			await expectPage(page).toHaveURL(/\/auth\/signin\?error=CredentialsSignin/);
		});
	});

	test('flags decides for each request, and guards its list of flags', async () => {
		const pages = await Promise.all(
			['yes', 'no'].map(async (tester) =>
				(await request('/flags', { headers: { cookie: `tester=${tester}` } })).text()
			)
		);
		expect(pages.map((html) => html.match(/Beta: (\w+)/)[1])).toEqual(['true', 'false']);
		expect((await request('/.well-known/vercel/flags')).status).toBe(401);
	});

	test('workflow runs steps through the routes that it generates', async () => {
		const headers = { 'content-type': 'application/json' };
		const response = await request('/workflow', { method: 'POST', headers, body: '5' });
		expect(await response.json()).toBe(20);
	});

	test('Storybook builds a story whose component uses $app and $env', async () => {
		const args = [
			'node_modules/.bin/storybook',
			'build',
			'--test',
			'--disable-telemetry',
			'-o',
			'stories/dist'
		];
		await run(process.execPath, args, {
			cwd: app.directory,
			env: { STORYBOOK_DISABLE_TELEMETRY: '1' }
		});
		const host = await hostStatic(join(app.directory, 'stories/dist'));
		onTestFinished(host.stop);
		const page = await newPage(host.origin);
		await page.goto('/iframe.html?id=place--signed-in');
		await expectPage(page.locator('#storybook-root h1')).toHaveText(
			'Ada at Compared, in a browser: true'
		);
		await page.click('#storybook-root button');
		await expectPage(page).toHaveTitle('Went to /guide/otters');
	});

	test('mode-watcher follows the system, and keeps a choice over a reload', async () => {
		const page = await open('/mode', { colorScheme: 'dark' });
		await expectPage(page.locator('html')).toHaveClass('dark');
		await page.getByText('dark').click();
		await expectPage(page.locator('button')).toHaveText('light');
		await openStarted(page, '/mode');
		await expectPage(page.locator('button')).toHaveText('light');
		await expectPage(page.locator('html')).not.toHaveClass('dark');
	});

	test('sveltekit-i18n translates on the server and after a navigation', async () => {
		expect(await (await request('/i18n/cs')).text()).toContain('Ahoj, Ada');
		const page = await open('/i18n/en');
		await expectPage(page.locator('h1')).toHaveText('Hello, Ada');
		await page.click('a');
		await expectPage(page.locator('h1')).toHaveText('Ahoj, Ada');
	});

	test('@poppanator/sveltekit-svg imports a drawing as a component and as a URL', async () => {
		const page = await open('/svg');
		await expectPage(page.locator('svg:has(circle)')).toHaveAttribute('width', '40');
		await expectPage(page.locator('img')).not.toHaveJSProperty('naturalWidth', 0);
	});

	test('sveltekit-autoimport finds a component', async () => {
		const page = await open('/autoimport');
		await page.click('button');
		await expectPage(page.locator('button')).toHaveText('1 clicks');
	});

	test.each([true, false])(
		'sveltekit-flash-message shows a message once, with JavaScript: %s',
		async (javaScriptEnabled) => {
			const page = await open('/flash', { javaScriptEnabled });
			await page.click('button');
			await expectPage(page).toHaveURL('/flash/done');
			await expectPage(page.locator('#flash')).toHaveText('Saved');
			await page.click('a');
			await expectPage(page).toHaveURL('/flash');
			await expectPage(page.locator('#flash')).toHaveText('No message');
		}
	);

	test('super-sitemap lists the routes in a prerendered file', () => {
		const sitemap = readFileSync(join(app.directory, 'build/prerendered/sitemap.xml'), 'utf8');
		expect(sitemap.match(/(?<=<loc>https:\/\/example\.com)[^<]+/g)).toEqual([
			'/guide/herons',
			'/guide/otters',
			'/i18n/en',
			'/i18n/cs'
		]);
	});

	test('sveltekit-rate-limiter counts by its cookie', async () => {
		const post = async (cookie) =>
			(await request('/limited', { method: 'POST', headers: { cookie, origin: server.origin } }))
				.status;
		const [cookie] = (await request('/limited')).headers
			.getSetCookie()
			.find((one) => one.startsWith('visitor='))
			.split(';');
		const statuses = [await post(''), await post(cookie), await post(cookie), await post(cookie)];
		expect(statuses).toEqual([429, 200, 200, 429]);
	});

	test.each([
		['sveltekit-search-params', '/params'],
		['runed', '/runed']
	])('%s keeps state in the URL, and follows the back button', async (_, path) => {
		const page = await open(`${path}?count=4`);
		for (const count of [5, 6]) {
			await page.click('button');
			await expectPage(page.locator('h1')).toHaveText(`${count} in ?count=${count}`);
		}
		await page.goBack();
		await expectPage(page.locator('h1')).toHaveText('5 in ?count=5');
	});
});
