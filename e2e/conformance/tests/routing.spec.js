import { at, call, differs, expect, relative, test, watchDocument } from '../harness.js';

const MATCHES = [
	['p/fixed', 'p/fixed', {}],
	['p/word', 'p/[slug]', { slug: 'word' }],
	['p/42', 'p/[id=number]', { id: '42' }],
	['p/item-9', 'p/item-[id]', { id: '9' }],
	['p/x-y-z.json', 'p/[a]-[b].json', { a: 'x', b: 'y-z' }],
	['p/a%2Fb%20%2525', 'p/[slug]', { slug: 'a/b %25' }],
	['p/a/b/c', 'p/[...rest]', { rest: 'a/b/c' }],
	['p', 'p/[...rest]', { rest: '' }],
	['p/a/b/edit', 'p/[...rest]/edit', { rest: 'a/b' }],
	['p/edit', 'p/[...rest]/edit', { rest: '' }],
	['opt/list', 'opt/[[lang=lang]]/[[page=number]]/list', {}],
	['opt/de/2/list', 'opt/[[lang=lang]]/[[page=number]]/list', { lang: 'de', page: '2' }],
	['opt/2/list', 'opt/[[lang=lang]]/[[page=number]]/list', { page: '2' }],
	['opt/last', 'opt/last/[[tail]]', {}],
	['opt/last/x', 'opt/last/[[tail]]', { tail: 'x' }],
	['files/a/b.c.md', 'files/[...path].md', { path: 'a/b.c' }],
	['esc/%3F-é', 'esc/[x+3f]-[u+00e9]', {}],
	['esc/ü ñ', 'esc/ü ñ', {}]
];

test('the server gives each path to the most specific route @nojs', async ({ page }) => {
	for (const [path, id, params] of MATCHES) {
		await page.goto(at(`/routing/${path}`));
		await expect(page.locator('h1'), path).toHaveText(`/routing/${id} ${JSON.stringify(params)}`);
	}
});

test('the browser gives each path to the same route @js', async ({ page, visit }) => {
	await visit('/');
	const same = await watchDocument(page);
	for (const [path, id, params] of MATCHES) {
		await call(page, 'goto', `/routing/${path}`);
		await expect(page.locator('h1'), path).toHaveText(`/routing/${id} ${JSON.stringify(params)}`);
	}
	expect(await same()).toBe(true);
});

test('a value that no matcher takes is a 404 @http', async ({ get }) => {
	expect((await get('/routing/opt/fr/list')).status).toBe(404);
});

test('an undecodable path is a 400 @http @built', async ({ get }) => {
	expect((await get('/routing/p/%zz')).status).toBe(400);
});

test('layouts nest, through groups too, and "@" leaves them', async ({ page, visit }) => {
	const around = { one: ['nest', 'group'], 'to-nest': ['nest'], 'to-root': [], out: ['out'] };
	async function sectionIds() {
		return page.locator('section').evaluateAll((sections) => sections.map(({ id }) => id));
	}
	for (const [path, ids] of Object.entries(around)) {
		await visit(`/routing/nest/${path}`);
		// Under hash routing a visit stays in the document, and returns before the page has changed.
		await expect.poll(sectionIds).toEqual(ids);
		await expect(page.locator('#user')).toHaveText('guest');
	}
});

test('a layout keeps its state while its pages change @js', async ({ page, visit }) => {
	await visit('/routing/nest/one');
	await page.fill('#kept', 'typed');
	await page.click('a');
	await expect(page.locator('h1')).toHaveText('Two');
	await call(page, 'goto', relative('/routing/nest/to-nest'));
	await expect(page.locator('#group')).toHaveCount(0);
	await expect(page.locator('#kept')).toHaveValue('typed');
});

test('a page gets its params as a prop', async ({ page, visit }) => {
	await visit('/link?to=/routing/props/3');
	await page.click('#link');
	await expect(page.locator('h1')).toHaveText('Prop 3');
});

test('a wrong final slash is a relative 308 that keeps the query @http', async ({ get }) => {
	for (const [from, to] of [
		['/routing/about/?a=1', '/routing/about?a=1'],
		['/routing/slash/always?a=1', '/routing/slash/always/?a=1']
	]) {
		const response = await get(from);
		expect([response.status, response.headers.get('location')]).toEqual([308, at(to)]);
	}
	for (const path of [
		'/routing/slash/ignore',
		'/routing/slash/ignore/',
		'/routing/slash/always/__data.json'
	]) {
		expect((await get(path)).status).toBe(200);
	}
});

test('a link ends at the path with the right final slash @path', async ({ page, visit }) => {
	for (const [to, end] of [
		['/routing/slash/always', '/routing/slash/always/'],
		['/routing/about/', '/routing/about']
	]) {
		await visit(`/link?to=${to}`);
		await page.click('#link');
		await expect(page).toHaveURL(at(end));
	}
});

test('static files are served whatever their names hold @http', async ({ get }) => {
	expect(await (await get('/a%20b+%C3%BC.txt')).text()).toBe('odd name\n');
	expect(await (await get('/.well-known/security.txt')).text()).toBe('contact\n');
	expect((await get('/data.json')).headers.get('content-type')).toContain('application/json');
	expect((await get('/.env')).ok).toBe(false);
});

differs('A static file’s name may be wholly percent-encoded', '@http @built', async ({ get }) => {
	expect(await (await get('/a%20b%2B%C3%BC.txt')).text()).toBe('odd name\n');
});
