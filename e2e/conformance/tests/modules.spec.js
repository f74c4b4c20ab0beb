import { at, call, expect, test } from '../harness.js';

const dataOf = async (page) => JSON.parse(await page.locator('#data').textContent());

test('static variables are those of the build, and dynamic ones those of the run @server', async ({
	page,
	visit,
	mode,
	javaScriptEnabled
}) => {
	const fixed = mode === 'dev' ? 'run' : 'build';
	const response = await visit('/modules');
	await expect(page.locator('#private')).toHaveText(`12,${fixed},run,false,false`);
	await expect(page.locator('#public')).toHaveText(`hello,${fixed},run,false`);
	await expect(page.locator('#environment')).toHaveText(
		`${javaScriptEnabled} ${mode === 'dev'} true`
	);
	expect(await response.text()).not.toContain('s3cret');
});

test('app.html gets public variables and the path of assets @http', async ({ get }) => {
	const html = await (await get('/routing/props/1')).text();
	expect(html).toContain('href="../../favicon.svg"');
	expect(html).toMatch(/name="greeting" content="(hello)?"/);
});

test('resolve and asset make working links', async ({ page, visit }) => {
	for (const [id, end] of [
		['resolved', '/routing/props/7'],
		['asset', '/plain.txt']
	]) {
		await visit('/modules');
		await page.click(`#${id}`);
		await expect(page).toHaveURL(at(end));
	}
});

test('match finds a path’s route on both sides @js @server', async ({ page, visit, get }) => {
	const found = [
		{ id: '/routing/props/[id]', params: { id: '5' } },
		{ id: '/routing/about', params: {} },
		null
	];
	expect(await (await get('/modules/match')).json()).toEqual(found);
	await visit('/');
	expect([
		await call(page, 'match', '/routing/props/5'),
		await call(page, 'match', '/hooks/alias'),
		await call(page, 'match', '/nowhere')
	]).toEqual(found);
});

test('read gives an imported asset, inlined or not @http', async ({ get }) => {
	const note = await get('/modules/read');
	expect(note.headers.get('content-type')).toContain('text/plain');
	expect(await note.text()).toMatch(/^A note/);
	expect(await (await get('/modules/read?tiny')).text()).toBe('tiny é\n');
});

test('the stores work on the server and in the browser', async ({ page, visit }) => {
	await visit('/stores/1');
	await expect(page.locator('h1')).toHaveText('1 /stores/1 200 guest false');
});

test('styles are there from the first paint, also those of a component that a load imports', async ({
	page,
	visit
}) => {
	await visit('/assets/css');
	await expect(page.locator('#global')).toHaveCSS('color', 'rgb(200, 0, 0)');
	await expect(page.locator('#scoped')).toHaveCSS('color', 'rgb(0, 100, 0)');
	await expect(page.locator('#lazy')).toHaveCSS('color', 'rgb(0, 0, 200)');
});

test('a navigation brings its styles, as they were typed @js', async ({ page, visit }) => {
	await visit('/');
	await call(page, 'goto', '/assets/css');
	expect(
		await page.evaluate(
			() => getComputedStyle(document.querySelector('#global'), '::after').content
		)
	).toBe('"$& %sveltekit.body% `"');
});

test('with ssr off, the server sends a shell and never runs the page’s module @js @server', async ({
	page,
	visit
}) => {
	const response = await visit('/options/no-ssr');
	expect(await response.text()).not.toContain('id="data"');
	expect(await dataOf(page)).toEqual({ user: 'guest', server: true, wide: true });
});

test('with csr off, a page has styles and no script, and a page beneath may turn it on @js @server @ssr', async ({
	page,
	visit
}) => {
	const response = await page.goto(at('/options/no-csr'));
	expect(await response.text()).not.toContain('<script');
	await expect(page.locator('h1')).toHaveCSS('color', 'rgb(0, 128, 0)');
	expect(await (await visit('/options/no-csr/again')).text()).toContain('<script');
});

test.describe('prerendering @built @server', () => {
	test('a page is served as it was built, loaded or linked to', async ({ page, visit }) => {
		await visit('/prerender/page');
		await expect(page.locator('h1')).toHaveText('Built true');
		await visit('/link?to=/prerender/page');
		await page.click('#link');
		await expect(page.locator('h1')).toHaveText('Built true');
	});

	test('the browser gets the variables of the run, not of the build @js', async ({
		page,
		visit
	}) => {
		await visit('/prerender/page');
		await expect(page.locator('#when')).toHaveText('run');
	});

	test("with 'auto', listed and linked pages are built and the rest are rendered @ssr", async ({
		page,
		visit
	}) => {
		for (const [slug, building] of [
			['listed', true],
			['grüße v1.2', true],
			['linked', true],
			['other', false]
		]) {
			await visit(`/prerender/auto/${slug}`);
			expect(await dataOf(page)).toMatchObject({ slug, building });
		}
	});

	test('endpoints are built too, also those that a page only fetches @http @ssr', async ({
		get
	}) => {
		expect(await (await get('/prerender/feed.xml')).text()).toBe('<built>true</built>');
		expect(await (await get('/prerender/item.json')).json()).toEqual({ building: true });
	});

	test('a wrong final slash is redirected @http', async ({ get, server }) => {
		const response = await get('/prerender/page/?a=1');
		expect([response.status, new URL(response.headers.get('location'), response.url).href]).toEqual(
			[308, `${server.origin}${at('/prerender/page?a=1')}`]
		);
	});

	test('a redirect is followed, with its target encoded once', async ({ page }) => {
		await page.goto(at('/prerender/moved'), { waitUntil: 'commit' });
		await expect(page).toHaveURL(at('/routing/about?a=%20&b=%22%3C/script%3E'));
	});
});
