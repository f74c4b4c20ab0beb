// What happens where two options meet, in one app that has several of them on.
import { call, differs, expect, test } from '../harness.js';

const options = `{
	embedded: true,
	paths: { base: '/base' },
	experimental: { explicitEnvironmentVariables: true },
	prerender: { handleHttpError: ({ status, path }) => console.log(['Refused:', status, path].join(' ')) }
}`;
const setup = { name: 'combined', options, env: { GREETING: 'run' } };
test.use({ setup: [setup, { scope: 'worker' }], serviceWorkers: 'block' });

test('app.html gets the declared public variables, which need no prefix @http', async ({ get }) => {
	expect(await (await get('/base/')).text()).toContain('name="declared" content="run fixed"');
});

test('each of several embedded pages in one document hydrates its own @js', async ({
	page,
	visit
}) => {
	await visit('/base/host/outer');
	await page.click('#one button');
	await page.dblclick('#two button');
	await expect(page.locator('button')).toHaveText(['one one 1', 'two two 2']);
	await expect(page.locator('h1')).toHaveText(['Outer']);
});

test('a stylesheet that only the server imports finds its images @js', async ({
	page,
	visit,
	get
}) => {
	await visit('/base/sheet');
	await expect(page.locator('h1')).toHaveCSS('background-image', /dot\.|svg/);
	const image = await page
		.locator('h1')
		.evaluate((heading) => getComputedStyle(heading).backgroundImage);
	expect((await get(new URL(image.slice('url("'.length, -2)).pathname)).status).toBe(200);
});

test.describe('with ssr off', () => {
	test('the shell links to the page’s stylesheets @nojs @built', async ({ page }) => {
		await page.goto('/base/shell');
		await expect(page.locator('link[rel=stylesheet]')).toHaveCount(2);
	});

	test('the shell names the page’s own scripts and fonts @http @built', async ({ get }) => {
		const link = (await get('/base/shell')).headers.get('link');
		expect(link.match(/\/nodes\//g)).toHaveLength(2);
		expect(link).toContain('as="font"');
	});

	differs(
		'With `ssr = false`, a root server load that fails shows `error.html`',
		'@js',
		async ({ page, server }) => {
			await page.context().addCookies([{ name: 'break-root', value: '1', url: server.origin }]);
			await page.goto('/base/shell');
			await expect(page.locator('h1')).toHaveText('Static 503: Root is down', { timeout: 5000 });
		}
	);
});

for (const [when, path] of [
	['with ssr off', '/base/shell'],
	['at hydration', '/base/']
]) {
	test(`a root layout that fails in the browser ${when} shows error.html @js`, async ({ page }) => {
		const headings = {
			expected: 'Static 502: No <b>root</b> $&',
			unexpected: 'Static 500: Internal Error'
		};
		for (const [failure, heading] of Object.entries(headings)) {
			await page.addInitScript((failure) => (window.failure = failure), failure);
			await page.goto(path);
			await expect(page.locator('h1')).toHaveText(heading);
		}
	});
}

test.describe('@built', () => {
	test('the answer that reroute fetches while prerendering is saved, if its endpoint allows @http', async ({
		get
	}) => {
		expect((await (await get('/base/lookup/saved/one')).json()).building).toBe(true);
		expect((await (await get('/base/lookup/live')).json()).building).toBe(false);
	});

	test('a prerendered page is reached through such a reroute @js', async ({ page, visit }) => {
		for (const path of ['/base/alias-one', '/base/alias-live']) {
			await visit(path);
			await expect(page.locator('h1')).toHaveText('Target');
			await visit('/base/');
			await call(page, 'goto', path);
			await expect(page.locator('h1')).toHaveText('Target');
		}
	});

	test("a page with actions and prerender = 'auto' goes to handleHttpError @http", ({ server }) => {
		expect(server.buildOutput).toContain('Refused: 500 /base/signup');
	});

	differs(
		"A page with actions and `prerender = 'auto'` is rendered for each request",
		'@nojs',
		async ({ page }) => {
			expect((await page.goto('/base/signup')).status()).toBe(200);
			await page.click('button');
			await expect(page.locator('h1')).toHaveText('Done');
		}
	);

	differs(
		'A prerendered endpoint keeps its content type, whatever its name',
		'@http',
		async ({ get, server }) => {
			const preview = await server.app.preview({ GREETING: 'run' });
			try {
				for (const ask of [get, (path) => fetch(preview.origin + path)]) {
					const direct = await ask('/base/api/list');
					expect(direct.headers.get('content-type')).toBe('application/json');
					expect(await (await ask('/base/api/type')).text()).toBe('application/json');
				}
			} finally {
				await preview.stop();
			}
		}
	);

	test('a font that preload picks is in the Link header @http', async ({ get }) => {
		expect((await get('/base/sheet')).headers.get('link')).toMatch(
			/\/face\.[\w-]+\.woff2>; rel="preload"; as="font"; type="font\/woff2"; crossorigin/
		);
	});

	test('the URLs in a stylesheet that only the server imports are relative @http', async ({
		get
	}) => {
		const html = await (await get('/base/sheet')).text();
		const [, href] = /id="sheet" rel="stylesheet" href="([^"]+)"/.exec(html);
		expect(await (await get(href)).text()).toMatch(/url\(\.\/dot\.[\w-]+\.svg\)/);
	});
});

test.describe(() => {
	test.use({ serviceWorkers: 'allow' });

	test('a service worker gets the running server’s public variables @js', async ({
		page,
		visit
	}) => {
		await visit('/base/');
		await page.waitForFunction(() => navigator.serviceWorker.controller);
		const answer = await page.evaluate(async () => (await fetch('from-worker')).text());
		expect(answer).toBe('run fixed');
	});
});
