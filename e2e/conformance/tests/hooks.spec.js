import { at, call, differs, expect, test } from '../harness.js';

test.describe('@http', () => {
	test('handle hooks run in order, around the route @ssr', async ({ get }) => {
		const response = await get('/hooks', { headers: { cookie: 'user=ada' } });
		expect(response.headers.get('x-outer')).toBe('/hooks');
		expect(await response.text()).toContain(
			'"order":["outer","inner"],"who":"ada at /hooks","isDataRequest":false'
		);
	});

	test('a data request has the page’s own URL', async ({ get }) => {
		const { nodes } = await (await get('/hooks/__data.json')).json();
		expect(nodes[1].data).toEqual(expect.arrayContaining(['guest at /hooks', true]));
	});

	test('handle may answer by itself, with no route', async ({ get }) => {
		const response = await get('/hooks/own');
		expect([await response.text(), response.headers.get('x-outer')]).toEqual([
			'from handle',
			'null'
		]);
	});

	test('handle may resolve a copy of the event with another request', async ({ get }) => {
		const response = await get('/hooks/copy');
		expect(await response.json()).toEqual([true, 'yes', 'copy at /hooks/copy']);
		expect(response.headers.get('set-cookie')).toContain('copied=yes');
	});

	test('handle may clone and read the response', async ({ get }) => {
		expect(await (await get('/hooks/read')).text()).toBe('"body" false "body" true');
	});

	test('transformPageChunk runs from the innermost hook outwards @ssr', async ({ get }) => {
		const html = await (await get('/hooks/transform')).text();
		expect(html).toContain('<html lang="en">');
		expect(html).toContain('<h1>outer saw inner</h1>');
	});

	test('preload decides which files are preloaded @built', async ({ get }) => {
		const fonts = await get('/assets/fonts');
		const hints = fonts.headers.get('link') + (await fonts.text());
		expect(hints).toMatch(/as="font"/);
		expect(hints).not.toContain('modulepreload');
		expect((await get('/')).headers.get('link')).toContain('rel="modulepreload"');
	});

	test('a redirect in handle takes the caller’s shape and keeps its cookies', async ({
		get,
		post
	}) => {
		const page = await get('/hooks/guarded');
		expect([page.status, page.headers.get('location')]).toEqual([303, at('/routing/about')]);
		const data = await get('/hooks/guarded/__data.json');
		expect(await data.json()).toEqual({ type: 'redirect', location: at('/routing/about') });
		const form = await post(
			'/hooks/guarded',
			{},
			{ accept: 'application/json', 'x-sveltekit-action': 'true' }
		);
		expect(await form.json()).toEqual({
			type: 'redirect',
			status: 303,
			location: at('/routing/about')
		});
		for (const response of [page, data, form])
			expect(response.headers.get('set-cookie')).toContain('tried=yes');
	});

	test('an error in handle shows error.html, or is JSON', async ({ get }) => {
		const page = await get('/hooks/forbidden', { headers: { accept: 'text/html' } });
		expect([page.status, await page.text()]).toEqual([
			403,
			expect.stringMatching(/Static 403: No &lt;entry/)
		]);
		expect(await (await get('/hooks/crash')).json()).toEqual({
			message: 'server 500 Internal Error'
		});
	});

	test('init runs once', async ({ get }) => {
		await get('/');
		expect((await (await get('/counts')).json()).inits).toBe(1);
	});
});

test('reroute picks the route and leaves the URL', async ({ page, visit }) => {
	const headings = { alias: 'About', 'async-alias': 'Prop looked-up', 'to-prerendered': /^Built/ };
	for (const [name, heading] of Object.entries(headings)) {
		await visit(`/link?to=/hooks/${name}`);
		await page.click('#link');
		await expect(page.locator('h1')).toHaveText(heading);
		await expect(page).toHaveURL(at(`/hooks/${name}`));
	}
});

test('the router follows what handle throws, and the client’s init runs once @js', async ({
	page,
	visit
}) => {
	await visit('/');
	await call(page, 'goto', '/hooks/guarded');
	await expect(page).toHaveURL(at('/routing/about'));
	expect(await page.evaluate(() => window.inits)).toBe(1);
	await page.evaluate((path) => void window.app.goto(path), at('/hooks/forbidden'));
	await expect(page.locator('h1')).toHaveText('Static 403: No <entry>');
});

differs('Cookies also go out on a response that `handle` made itself', '@http', async ({ get }) => {
	expect((await get('/hooks/own-cookie')).headers.get('set-cookie')).toContain('own=1');
});

differs(
	'An error in `handle` reaches an enhanced form as an error result',
	'@http',
	async ({ post }) => {
		const response = await post(
			'/hooks/forbidden',
			{},
			{ accept: 'application/json', 'x-sveltekit-action': 'true' }
		);
		expect([response.status, await response.json()]).toEqual([
			403,
			{ type: 'error', error: { message: 'No <entry>' } }
		]);
	}
);
