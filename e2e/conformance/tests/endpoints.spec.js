import { at, differs, expect, test } from '../harness.js';

const JSON_BODY = { 'content-type': 'application/json' };
const allowed = (response) => response.headers.get('allow').split(', ').sort();

test.describe('@http', () => {
	test('an endpoint answers each method that it exports', async ({ get }) => {
		for (const method of ['POST', 'PUT', 'PATCH', 'DELETE', 'OPTIONS']) {
			const response = await get('/endpoints/echo', { method, body: '"ü"', headers: JSON_BODY });
			expect(await response.json()).toMatchObject({
				method,
				body: '"ü"',
				sub: false,
				address: '127.0.0.1'
			});
		}
	});

	test('HEAD is answered by GET, with no body', async ({ get }) => {
		const response = await get('/endpoints/echo', { method: 'HEAD' });
		expect([response.status, response.headers.get('x-shown'), await response.text()]).toEqual([
			200,
			'shown',
			''
		]);
	});

	test('fallback answers the methods that have no handler', async ({ get }) => {
		const ask = async (method) =>
			(await get('/endpoints/fallback', { method, headers: JSON_BODY })).text();
		expect([await ask('POST'), await ask('MOVE'), await ask('GET')]).toEqual([
			'own',
			'fallback MOVE',
			'fallback GET'
		]);
	});

	test('a 405 lists the methods that would work', async ({ get }) => {
		const endpoint = await get('/endpoints/bytes', { method: 'PUT' });
		expect([endpoint.status, allowed(endpoint)]).toEqual([405, ['GET', 'HEAD', 'POST']]);
		const page = await get('/routing/about', { method: 'PUT' });
		expect([page.status, allowed(page)]).toEqual([405, ['GET', 'HEAD', 'OPTIONS']]);
		const options = await get('/forms', { method: 'OPTIONS' });
		expect([options.status, allowed(options)]).toEqual([204, ['GET', 'HEAD', 'OPTIONS', 'POST']]);
	});

	test('binary bodies pass unchanged', async ({ get }) => {
		const body = Uint8Array.from({ length: 70_000 }, (_, i) => i % 256);
		const response = await get('/endpoints/bytes', {
			method: 'POST',
			body,
			headers: { 'content-type': 'image/png' }
		});
		expect(Buffer.from(await response.arrayBuffer()).equals(body)).toBe(true);
	});

	test('a body over the limit is a 413 that reaches handleError @built', async ({ get }) => {
		const response = await get('/endpoints/bytes', {
			method: 'POST',
			body: 'x'.repeat(600_000),
			headers: JSON_BODY
		});
		expect([response.status, await response.json()]).toEqual([
			413,
			{ message: 'server 413 Payload Too Large' }
		]);
	});

	test('a streamed body is sent as it comes', async ({ get }) => {
		const name = crypto.randomUUID();
		const reader = (await get(`/endpoints/stream/${name}`)).body
			.pipeThrough(new TextDecoderStream())
			.getReader();
		expect((await reader.read()).value).toBe('first');
		await get(`/gate/${name}`);
		expect((await reader.read()).value).toBe('second');
	});

	test('Accept chooses between a page and an endpoint @ssr', async ({ get, post }) => {
		const page = await get('/endpoints/both', { headers: { accept: 'text/html,*/*;q=0.8' } });
		expect(await page.text()).toContain('<h1>Both</h1>');
		const endpoint = await get('/endpoints/both');
		expect(await endpoint.json()).toBe('endpoint');
		for (const response of [page, endpoint])
			expect(response.headers.get('vary')).toContain('Accept');
		expect(await (await post('/endpoints/both')).json()).toBe('posted');
		expect(
			await (await post('/endpoints/both', {}, { 'x-sveltekit-action': 'true' })).json()
		).toMatchObject({ type: 'success' });
	});

	test('an error is JSON or the static error page, as the caller prefers', async ({ get }) => {
		const asJson = await get('/endpoints/throw/error');
		expect([asJson.status, await asJson.json()]).toEqual([409, { message: 'Clash <b>' }]);
		const asPage = await get('/endpoints/throw/error', { headers: { accept: 'text/html' } });
		expect(await asPage.text()).toMatch(/Static 409: Clash &lt;b/);
		for (const how of ['crash', 'nothing']) {
			expect(await (await get(`/endpoints/throw/${how}`)).json()).toEqual({
				message: 'server 500 Internal Error'
			});
		}
	});

	test('a thrown redirect is sent as it is', async ({ get }) => {
		const response = await get('/endpoints/throw/redirect');
		expect([response.status, response.headers.get('location')]).toEqual([
			301,
			at('/routing/about')
		]);
	});

	test('a known ETag, weak or not, gets a 304', async ({ get }) => {
		for (const path of ['/routing/about', '/endpoints/bytes']) {
			const etag = (await get(path)).headers.get('etag');
			for (const known of [etag, `W/${etag}`]) {
				expect((await get(path, { headers: { 'if-none-match': known } })).status).toBe(304);
			}
			expect((await get(path, { headers: { 'if-none-match': '"other"' } })).status).toBe(200);
		}
	});

	test('cookies have safe defaults, a header each, and are seen once set', async ({ get }) => {
		const response = await get('/cookies/set', { headers: { cookie: 'old=1; junk; kept=a%20b' } });
		const cookies = response.headers
			.getSetCookie()
			.map((one) => one.replace('; Secure', '').split('; ').sort());
		expect(cookies).toEqual([
			['HttpOnly', 'Path=/', 'SameSite=Lax', 'plain=a%3Db%3B%20c'],
			['Max-Age=60', 'Path=/elsewhere', 'SameSite=Lax', 'scoped=1'],
			['HttpOnly', `Path=${at('/cookies/set')}`, 'SameSite=Lax', 'scoped=2'],
			['HttpOnly', 'Max-Age=0', 'Path=/', 'SameSite=Lax', 'old=']
		]);
		const { all, old } = await response.json();
		expect(all).toEqual(
			expect.arrayContaining([
				{ name: 'kept', value: 'a b' },
				{ name: 'plain', value: 'a=b; c' },
				{ name: 'scoped', value: '2' }
			])
		);
		expect(old).toBeNull();
	});

	test('a cookie needs a path, and goes out on a 404', async ({ get }) => {
		expect((await get('/cookies/no-path')).status).toBe(500);
		const missing = await get('/cookies/missing');
		expect([missing.status, missing.headers.get('set-cookie')]).toEqual([
			404,
			expect.stringContaining('lost=found')
		]);
	});

	test('only hashed assets that exist are immutable @built', async ({ get }) => {
		const [, asset] = /(\/_app\/immutable\/[^"]+\.js)/.exec(await (await get('/')).text());
		expect((await get(asset)).headers.get('cache-control')).toContain('immutable');
		for (const path of ['/_app/version.json', '/_app/immutable/gone.js']) {
			expect((await get(path)).headers.get('cache-control') ?? '').not.toContain('immutable');
		}
	});
});

differs('`If-None-Match` may list several ETags', '@http', async ({ get }) => {
	expect(
		(await get('/endpoints/bytes', { headers: { 'if-none-match': '"v0", "v1"' } })).status
	).toBe(304);
});

differs('A response with frozen headers still gets its cookies', '@http', async ({ get }) => {
	const response = await get('/cookies/frozen');
	expect([response.status, response.headers.get('set-cookie')]).toEqual([
		302,
		expect.stringContaining('frozen=yes')
	]);
});

differs('Cookies are not `Secure` over plain HTTP to `127.0.0.1`', '@http', async ({ get }) => {
	expect((await get('/cookies/missing')).headers.get('set-cookie')).not.toContain('Secure');
});

test('the body limit holds in dev too @http @dev @differs', async ({ get }) => {
	const response = await get('/endpoints/bytes', {
		method: 'POST',
		body: 'x'.repeat(600_000),
		headers: JSON_BODY
	});
	expect(response.status).toBe(413);
});
