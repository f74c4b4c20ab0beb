import { once } from 'node:events';
import { createServer } from 'node:http';
import { at, call, differs, expect, test } from '../harness.js';

const dataOf = async (page) => JSON.parse(await page.locator('#data').textContent());
const isData = (path) => path.includes('__data.json');

/** Another origin on this machine, which answers with the credentials that it was sent. */
async function withOtherOrigin(use) {
	const server = createServer(({ url, headers: { cookie = null, authorization = null } }, res) => {
		res.writeHead(200, {
			'set-cookie': 'foreign=1',
			...(url === '/open' && { 'access-control-allow-origin': '*' })
		});
		res.end(JSON.stringify({ cookie, authorization }));
	}).listen(0, '127.0.0.1');
	await once(server, 'listening');
	try {
		await use(server.address().port);
	} finally {
		server.close();
		server.closeAllConnections();
	}
}

for (const [how, open] of [
	['on a page load', ({ visit }, path) => visit(path)],
	[
		'after a navigation @js',
		({ page, visit }, path) => visit('/').then(() => call(page, 'goto', path))
	]
]) {
	test(`data is merged down the levels, and parent() sees its own kind, ${how}`, async ({
		page,
		visit
	}) => {
		await open({ page, visit }, '/load/merge');
		expect(await dataOf(page)).toEqual({
			user: 'guest',
			a: 'layout server',
			b: 'layout',
			c: 'page',
			parent: 'layout',
			serverParent: 'layout server'
		});
	});

	test(`loads run at the same time, ${how}`, async ({ page, visit }) => {
		await open({ page, visit }, `/load/concurrent?${crypto.randomUUID()}`);
		expect(await dataOf(page)).toMatchObject({ layout: true, page: true });
	});

	test(`dates, maps, cycles and transported classes arrive, ${how}`, async ({ page, visit }) => {
		await open({ page, visit }, '/load/types');
		await expect(page.locator('h1')).toHaveText('1970-01-01T00:00:00.000Z true g true true $12.50');
	});

	test(`text stays text, ${how}`, async ({ page, visit }) => {
		const text = '</script><script>window.pwned=1</script><!-- $& `${a}` %sveltekit.body% "\'';
		await open({ page, visit }, `/load/hostile/${encodeURIComponent(text)}`);
		await expect(page.locator('h1')).toHaveText(text);
		await expect(page.locator('h2')).toHaveText(text);
		expect(await page.evaluate(() => window.pwned)).toBeUndefined();
	});

	test(`fetch takes relative URLs, bodies, bytes and static files, ${how}`, async ({
		page,
		visit
	}) => {
		await open({ page, visit }, '/load/fetch');
		expect(await dataOf(page)).toEqual({
			user: 'guest',
			text: 'relative',
			shown: 'shown',
			posts: ['one', 'two'],
			bytes: [0, 255, 128, 60, 47],
			file: { static: true }
		});
	});
}

test('hydration replays what the server fetched @js @ssr', async ({ visit, requests }) => {
	const response = await visit('/load/fetch');
	expect(requests.filter((path) => /^\/(endpoints|data\.json)/.test(path))).toEqual([]);
	expect(await response.text()).not.toContain('hidden-value');
});

test('a universal load cannot change what the browser is sent @js', async ({ page, visit }) => {
	await visit('/load/mutate');
	expect((await dataOf(page)).list).toEqual(['server', 'universal']);
});

test.describe('@http', () => {
	const lastError = async (get) => (await (await get('/counts')).json()).lastError;

	test('data that cannot be sent is named by route and path @ssr', async ({ get }) => {
		expect((await get('/load/unserializable')).status).toBe(500);
		expect(await lastError(get)).toMatch(/\/load\/unserializable.*nested\.run/);
	});

	test('a server load cannot read the hash, nor a universal one a header that hydration would lack @ssr', async ({
		get
	}) => {
		for (const [path, message] of [
			['/load/hash', 'url.hash'],
			['/load/fetch/hidden', 'x-hidden']
		]) {
			expect((await get(path)).status).toBe(500);
			expect(await lastError(get)).toContain(message);
		}
	});

	test('setHeaders sets each header once, and no cookie @ssr', async ({ get }) => {
		expect((await get('/load/headers')).headers.get('cache-control')).toBe('max-age=60');
		for (const query of ['twice', 'cookie'])
			expect((await get(`/load/headers?${query}`)).status).toBe(500);
	});

	test('__data.json has the published format and is private', async ({ get }) => {
		const response = await get('/load/mutate/__data.json?x-sveltekit-invalidated=01');
		expect(response.headers.get('cache-control')).toBe('private, no-store');
		expect(await response.json()).toEqual({
			type: 'data',
			nodes: [{ type: 'skip' }, { type: 'data', data: [{ list: 1 }, [2], 'server'], uses: {} }]
		});
		expect(await (await get('/errors/redirect/__data.json')).json()).toEqual({
			type: 'redirect',
			location: at('/routing/about')
		});
		const { nodes } = await (await get('/errors/expected/__data.json')).json();
		expect(nodes[2]).toEqual({
			type: 'error',
			status: 418,
			error: { message: 'Teapot', code: 'tea' }
		});
	});

	test('a universal load obeys CORS on the server too @ssr', async ({ get }) => {
		await withOtherOrigin(async (port) => {
			expect((await get(`/load/fetch/cors?url=http://127.0.0.1:${port}/open`)).status).toBe(200);
			expect((await get(`/load/fetch/cors?url=http://127.0.0.1:${port}/closed`)).status).toBe(500);
		});
	});
});

test('event.fetch forwards credentials only where they belong @nojs', async ({ page, server }) => {
	await page.context().addCookies([{ name: 'user', value: 'ada', url: server.origin }]);
	await page.setExtraHTTPHeaders({ authorization: 'Bearer token' });
	await withOtherOrigin(async (port) => {
		const response = await page.goto(at(`/load/fetch/server?other=http://127.0.0.1:${port}/`));
		const { own, omitted, hooked, other, adopted } = await dataOf(page);
		expect(own).toMatchObject({ sub: true, authorization: 'Bearer token' });
		expect(own.cookie.split('; ')).toEqual(
			expect.arrayContaining(['user=ada', 'fresh=a%20b', 'plain=a%3Db%3B%20c'])
		);
		expect(omitted).toMatchObject({ cookie: null, authorization: null });
		expect([hooked, typeof adopted]).toEqual([true, 'string']);
		expect(other).toEqual({ cookie: expect.stringContaining('user=ada'), authorization: null });
		const set = (await response.headerValues('set-cookie')).join('\n');
		expect(set).toContain('plain=a%3Db%3B%20c');
		expect(set).not.toContain('foreign');
		expect(await response.text()).not.toContain('private-url');

		await page.goto(at(`/load/fetch/server?other=http://localhost:${port}/`));
		expect((await dataOf(page)).other).toEqual({ cookie: null, authorization: null });
	});
});

test.describe('@js', () => {
	/** The names of the loads that ran again during `change`. */
	async function reran(page, change) {
		const before = await dataOf(page);
		await change();
		const after = await dataOf(page);
		return Object.keys(after)
			.filter((name) => typeof after[name] === 'number' && after[name] !== before[name])
			.sort();
	}

	test('a navigation reruns only the loads whose inputs changed', async ({ page, visit }) => {
		await visit('/load/rerun/1/1?q=1');
		const go = (path) => reran(page, () => call(page, 'goto', `/load/rerun/${path}`));
		expect(await go('1/2?q=1')).toEqual([]);
		expect(await go('1/2?q=1&other=1')).toEqual([]);
		expect(await go('1/2?q=2')).toEqual(['searchQ']);
		expect(await go('2/2?q=2')).toEqual(['paramA']);
		await go('url');
		expect(await go('url?any')).toEqual(['url']);
		expect(await go('url?any#hash')).toEqual([]);
	});

	test('invalidate reruns the loads that depend on the resource', async ({ page, visit }) => {
		await visit('/load/rerun/1/1');
		const after = (...args) => reran(page, () => call(page, ...args));
		expect(await after('invalidate', 'app:layout')).toEqual(['layoutServer']);
		expect(await after('invalidate', 'app:page')).toEqual(['page']);
		expect(await after('invalidate', '/endpoints/echo?dependency')).toEqual(['page']);
		expect(await after('invalidate', 'app:unknown')).toEqual([]);
		const byTest = () =>
			page.evaluate(() => window.app.invalidate((url) => url.protocol === 'app:'));
		expect(await reran(page, byTest)).toEqual(['layoutServer', 'page']);
		for (const name of ['invalidateAll', 'refreshAll']) {
			expect(await after(name)).toEqual(['layoutServer', 'page', 'paramA', 'searchQ']);
		}
		expect(await after('goto', '/load/rerun/1/2')).toEqual([]);
		expect(await after('goto', '/load/rerun/1/3', { invalidate: ['app:page'] })).toEqual(['page']);
		expect(await after('goto', '/load/rerun/1/4', { invalidateAll: true })).toHaveLength(4);
	});

	test('a load that awaits parent() reruns with its parent', async ({ page, visit }) => {
		await visit('/load/rerun/child');
		expect(await reran(page, () => call(page, 'invalidate', 'app:layout'))).toEqual([
			'child',
			'layoutServer'
		]);
	});

	test('invalidations of one tick make one request', async ({ page, visit, requests }) => {
		await visit('/load/rerun/1/1');
		requests.length = 0;
		await page.evaluate(() =>
			Promise.all(['app:layout', 'app:page', 'app:layout'].map((id) => window.app.invalidate(id)))
		);
		expect(requests.filter(isData)).toHaveLength(1);
	});

	for (const how of ['page load', 'navigation']) {
		test(`promises are streamed after a ${how}`, async ({ page, visit, get }) => {
			const name = crypto.randomUUID();
			if (how === 'navigation')
				await visit('/').then(() => call(page, 'goto', `/load/stream/${name}`));
			else await page.goto(at(`/load/stream/${name}`), { waitUntil: 'commit' });
			await expect(page.locator('#early')).toHaveText('early');
			await expect(page.locator('#late')).toHaveText('waiting');
			await get(`/gate/${name}`);
			await expect(page.locator('#late')).toHaveText('</script>ü€😀 $0.05');
			await expect(page.locator('#failing')).toHaveText('server 500 Internal Error');
		});
	}
});

differs('An invalidation never cancels a navigation', '@js', async ({ page, visit, get }) => {
	const name = crypto.randomUUID();
	await visit('/load/rerun/child');
	await page.evaluate((path) => void window.app.goto(path), at(`/load/slow/${name}`));
	await expect(page.locator('#navigating')).toHaveText('goto');
	await page.evaluate(() => {
		document.cookie = 'user=ada; path=/';
		void window.app.invalidateAll();
	});
	await get(`/gate/${name}`);
	await expect(page).toHaveURL(at(`/load/slow/${name}`));
	await expect.poll(() => dataOf(page)).toEqual({ user: 'ada', slow: name });
});
