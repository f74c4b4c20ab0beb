import { at, call, differs, expect, test, watchDocument } from '../harness.js';

const log = (page) => page.evaluate(() => window.log);

test('a default action works in a plain form @ssr', async ({ page, visit }) => {
	await visit('/forms/default');
	await page.click('button');
	await expect(page.locator('h1')).toHaveText('Done');
});

test('a failure keeps the input, and a success clears it and reloads the data', async ({
	page,
	visit
}) => {
	await visit('/forms');
	await page.fill('[name=name]', 'ab');
	await page.click('#save');
	await expect(page.locator('#result')).toHaveText('422 too short');
	await expect(page.locator('[name=name]')).toHaveValue('ab');

	await page.fill('[name=name]', 'Ada & ü');
	await page.click('#save');
	await expect(page.locator('#result')).toHaveText('200 saved Ada & ü $0.99');
	await expect(page.locator('#saved')).toHaveText('Ada & ü');
	await expect(page.locator('[name=name]')).toHaveValue('');
});

for (const [button, heading] of [
	['leave', 'About'],
	['refuse', 'Form error 403: Refused'],
	['crash', 'Form error 500: server 500 Internal Error'],
	['search', 'About']
]) {
	test(`the button "${button}" leads to "${heading}"`, async ({ page, visit }) => {
		await visit('/forms');
		await page.click(`#${button}`);
		await expect(page.locator('h1')).toHaveText(heading);
	});
}

test('a form sends its submitter, whatever its inputs are named', async ({ page, visit }) => {
	await visit('/forms');
	await page.click('#echo');
	await expect(page.locator('#result')).toHaveText(
		'200 application/x-www-form-urlencoded action=a&method=m&reset=r&via=button'
	);
});

test('formenctype sends files', async ({ page, visit }) => {
	await visit('/forms');
	await page.setInputFiles('#file', {
		name: 'a.bin',
		mimeType: 'application/octet-stream',
		buffer: Buffer.alloc(1000)
	});
	await page.click('#upload');
	await expect(page.locator('#result')).toHaveText('200 multipart/form-data file=file 1000');
});

test('a GET form navigates', async ({ page, visit }) => {
	await visit('/forms/get');
	await page.fill('#plain', 'a b&c');
	await page.click('button');
	await expect(page.locator('h1')).toHaveText('Query ?q=a+b%26c&go=1');
});

test.describe('@js', () => {
	test('enhance keeps the document, and reloads no data after a failure', async ({
		page,
		visit
	}) => {
		await visit('/forms');
		const same = await watchDocument(page);
		const loads = await page.locator('#loads').textContent();
		await page.click('#save');
		await expect(page.locator('#result')).toHaveText('422 too short');
		await expect(page.locator('#loads')).toHaveText(loads);
		await call(page, 'invalidateAll');
		await expect(page.locator('#result')).toContainText('too short');
		await call(page, 'goto', '/forms?again');
		await expect(page.locator('#result')).toHaveText('200 none');
		expect(await same()).toBe(true);
	});

	test('a submit function may change, cancel, abort and take over a submission', async ({
		page,
		visit
	}) => {
		await visit('/forms/custom');
		await page.fill('[name=name]', 'Ada');
		for (const id of ['cancel', 'abort', 'update']) await page.click(`#${id}`);
		await expect
			.poll(() => log(page))
			.toEqual([
				...['cancel', 'abort', 'update'].map((id) => `submit /forms?/save custom ${id}`),
				'success 200 saved Ada!'
			]);
		await expect(page.locator('[name=name]')).toHaveValue('Ada');
		await expect(page.locator('#result')).toHaveText('none none');

		await page.click('#apply');
		await expect(page.locator('#result')).toHaveText('saved Ada! saved Ada!');
	});

	test('deserialize reads a result that was fetched by hand', async ({ page, visit }) => {
		await visit('/forms');
		const price = await page.evaluate(async () => {
			const response = await fetch('?/save', {
				method: 'POST',
				body: new URLSearchParams({ name: 'Ada' })
			});
			return window.app.deserialize(await response.text()).data.price.format();
		});
		expect(price).toBe('$0.99');
	});

	test('a GET form takes the options of links', async ({ page, visit }) => {
		await visit('/forms/get');
		const length = await page.evaluate(() => history.length);
		await page.fill('#keep', 'x');
		await page.keyboard.press('Enter');
		await expect(page.locator('h1')).toHaveText('Query ?k=x');
		await expect(page.locator('#keep')).toBeFocused();
		expect(await page.evaluate(() => history.length)).toBe(length);
	});
});

test.describe('@http', () => {
	test('results have the published format', async ({ post }) => {
		const result = async (name, fields) => {
			const response = await post(`/forms?/${name}`, fields);
			return [response.status, await response.json()];
		};
		expect(await result('quiet')).toEqual([200, { type: 'success', status: 204, data: '-1' }]);
		expect(await result('save', { name: 'a' })).toEqual([
			200,
			{ type: 'failure', status: 422, data: '[{"name":1,"problem":2},"a","too short"]' }
		]);
		expect(await result('leave')).toEqual([
			200,
			{ type: 'redirect', status: 303, location: at('/routing/about') }
		]);
		expect(await result('refuse')).toEqual([403, { type: 'error', error: { message: 'Refused' } }]);
		expect((await result('unserializable'))[0]).toBe(500);
	});

	test('an unknown action is a 404, a page with none a 405, and JSON a 415', async ({ post }) => {
		expect((await post('/forms?/unknown')).status).toBe(404);
		expect((await post('/forms?/unknown', {}, { accept: 'text/html' })).status).toBe(404);
		expect((await post('/routing/about', {}, { accept: 'text/html' })).status).toBe(405);
		expect((await post('/forms?/quiet', {}, { 'content-type': 'application/json' })).status).toBe(
			415
		);
	});

	test('a form from another origin is refused @built', async ({ get }) => {
		for (const method of ['POST', 'PUT', 'PATCH', 'DELETE']) {
			for (const type of [
				'application/x-www-form-urlencoded',
				'Multipart/Form-Data; boundary=x',
				'TEXT/plain'
			]) {
				const headers = { origin: 'https://other.example', 'content-type': type };
				expect((await get('/endpoints/echo', { method, headers, body: '' })).status).toBe(403);
			}
		}
		expect((await get('/endpoints/echo', { method: 'DELETE' })).status).toBe(200);
	});
});

differs(
	'The origin check also covers a request that has no content type',
	'@http',
	async ({ get }) => {
		expect(
			(
				await get('/endpoints/echo', {
					method: 'POST',
					headers: { origin: 'https://other.example' }
				})
			).status
		).toBe(403);
	}
);

differs('`?/constructor` is an unknown action', '@http', async ({ post }) => {
	expect((await post('/forms?/constructor')).status).toBe(404);
});
