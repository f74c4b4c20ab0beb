import { call, expect, test } from '../harness.js';

const options = `{
	alias: { $parts: 'source/parts' },
	appDir: 'framework/files',
	csp: {
		directives: { 'script-src': ['self'], 'style-src': ['self'], 'frame-ancestors': ['none'] },
		reportOnly: { 'img-src': ['self', 'data:'], 'report-uri': ['/report'] }
	},
	csrf: { trustedOrigins: ['https://partner.example'] },
	env: { dir: 'config', publicPrefix: 'OPEN_', privatePrefix: 'CLOSED_' },
	extensions: ['.svelte', '.view'],
	files: { src: 'source', assets: 'public', routes: 'source/pages', appTemplate: 'source/shell.html', serviceWorker: 'source/worker' },
	inlineStyleThreshold: 1000,
	moduleExtensions: ['.js', '.mjs'],
	outDir: '.generated',
	output: { preloadStrategy: 'preload-mjs' },
	paths: { base: '/docs/v1' },
	serviceWorker: { files: (file) => file !== 'skipped.txt' },
	version: { name: 'first', pollInterval: 200 }
}`;

test.use({ setup: [{ name: 'options', options }, { scope: 'worker' }], serviceWorkers: 'block' });

test('files, aliases, extensions and prefixes are as configured', async ({ page, visit }) => {
	await visit('/docs/v1');
	await expect(page).toHaveURL('/docs/v1/');
	await expect(page.locator('h1')).toHaveText('aliased open CLOSED_NAME');
	await expect(page.locator('[name=version]')).toHaveAttribute('content', 'first');
	await expect(page.locator('#updated')).toHaveCSS('color', 'rgb(0, 100, 0)');
	await visit('/docs/v1/custom');
	await expect(page.locator('h1')).toHaveText('Custom extension');
});

test('a rest parameter keeps the final slash @js', async ({ page, visit }) => {
	await visit('/docs/v1/rest/a/b/');
	await expect(page.locator('h1')).toHaveText('a/b/');
	await call(page, 'goto', '/docs/v1/rest/c/');
	await expect(page.locator('h1')).toHaveText('c/');
});

test('only the base path is the app’s @http', async ({ get }) => {
	expect(await (await get('/docs/v1/robots.txt')).text()).toBe('robots\n');
	for (const path of ['/custom/', '/robots.txt']) expect((await get(path)).status).toBe(404);
});

test('the policy allows the page’s own scripts, streamed ones too, and no others @js', async ({
	page,
	visit
}) => {
	const response = await visit('/docs/v1/');
	expect(response.headers()['content-security-policy']).toMatch(
		/script-src 'self' 'nonce-[^']+'.*frame-ancestors 'none'/
	);
	expect(response.headers()['content-security-policy-report-only']).toBe(
		"img-src 'self' data:; report-uri /report"
	);
	await expect(page.locator('#later')).toHaveText('streamed');
	await page.evaluate(() =>
		document.body.append(
			Object.assign(document.createElement('script'), { text: 'window.pwned=1' })
		)
	);
	expect(await page.evaluate(() => window.pwned)).toBeUndefined();
});

test.describe('@built', () => {
	test('a prerendered page has its policy in a meta element, with hashes @js', async ({
		page,
		visit
	}) => {
		await visit('/docs/v1/built/');
		const policy = await page
			.locator('[http-equiv=content-security-policy]')
			.getAttribute('content');
		expect(policy).toMatch(/script-src 'self' 'sha256-.*style-src 'self' 'sha256-/);
		expect(policy).not.toContain('frame-ancestors');
		await expect(page.locator('#updated')).toHaveCSS('color', 'rgb(0, 100, 0)');
	});

	test('small styles are in the page, and scripts are preloaded as .mjs under appDir @js', async ({
		page,
		visit,
		requests
	}) => {
		await visit('/docs/v1/');
		expect(requests.filter((path) => path.endsWith('.css'))).toEqual([]);
		await expect(page.locator('link[rel=preload][as=script]').first()).toHaveAttribute(
			'href',
			/^\.\/framework\/files\/immutable\/.*\.mjs$/
		);
	});

	test('a trusted origin may submit forms @http', async ({ post }) => {
		expect((await post('/docs/v1/', {}, { origin: 'https://partner.example' })).status).toBe(200);
		expect((await post('/docs/v1/', {}, { origin: 'https://other.example' })).status).toBe(403);
	});

	test('polling notices a new version @js', async ({ page, visit }) => {
		await visit('/docs/v1/');
		await page.waitForResponse('**/docs/v1/framework/files/version.json');
		await expect(page.locator('#updated')).toHaveText('false');
		await page.route('**/version.json', (route) => route.fulfill({ json: { version: 'second' } }));
		await expect(page.locator('#updated')).toHaveText('true');
	});
});

test.describe(() => {
	test.use({ serviceWorkers: 'allow' });

	test('the service worker is registered, and knows the app’s files @js', async ({
		page,
		visit,
		mode,
		get
	}) => {
		await visit('/docs/v1/custom/');
		await page.waitForFunction(() => navigator.serviceWorker.controller);
		const { build, ...rest } = await page.evaluate(async () =>
			(await fetch('/docs/v1/from-worker')).json()
		);
		const prerendered = mode === 'dev' ? [] : ['/docs/v1/built/'];
		expect(rest).toEqual({
			base: '/docs/v1',
			files: ['/docs/v1/robots.txt'],
			prerendered,
			version: 'first'
		});
		expect(build.length > 0).toBe(mode === 'built');
		for (const path of build) expect((await get(path)).status, path).toBe(200);
	});
});
