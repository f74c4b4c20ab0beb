import { call, differs, expect, test, watchDocument } from '../harness.js';
import { EXPERIMENTAL } from './experimental-app.js';

test.use(EXPERIMENTAL);

test.describe('errors of rendering', () => {
	test('on the server, the nearest error page is drawn', async ({ page, visit }) => {
		for (const [how, status, message] of [
			['crash', 500, 'handled crash'],
			['expected', 418, 'teapot'],
			['load', 410, 'gone']
		]) {
			expect((await visit(`/rendering/${how}`)).status()).toBe(status);
			await expect(page.locator('h1')).toHaveText(`inner error: ${message}`);
			await expect(page.locator('#page')).toHaveText(`${status} ${message}`);
			await expect(page.locator('#inner')).toBeVisible();
		}
	});

	test('and in the browser @js', async ({ page, visit }) => {
		await visit('/');
		const same = await watchDocument(page);
		await call(page, 'goto', '/rendering/crash');
		await expect(page.locator('h1')).toHaveText('inner error: client handled crash');
		await expect(page.locator('#page')).toHaveText('500 client handled crash');
		await expect(page).toHaveURL('/rendering/crash');
		expect(await same()).toBe(true);
	});

	differs('the page after a rendering error is drawn', '@js', async ({ page, visit }) => {
		await visit('/rendering/fine');
		await call(page, 'goto', '/rendering/expected');
		await expect(page.locator('#page')).toHaveText('418 teapot');
		await call(page, 'goto', '/rendering/again');
		await expect(page.locator('h1')).toHaveText('again', { timeout: 3000 });
	});
});

test.describe('explicit environment variables', () => {
	test('are read as the server starts, through their schemas', async ({ page, visit }) => {
		await visit('/env');
		await expect(page.locator('h1')).toHaveText('run run 8 2020');
		await expect(page.locator('p')).toHaveText('FIXED,PUBLIC_WHEN,SINCE');
		await expect(page.locator('meta[name=when]')).toHaveAttribute('content', 'run');
	});

	test("a prerendered page gets the server's values @js", async ({ page, visit }) => {
		await visit('/built');
		await call(page, 'goto', '/env');
		await expect(page.locator('h1')).toHaveText('run run 8 2020');
	});

	test('others do not reach the page @http', async ({ get }) => {
		expect(await (await get('/')).text()).not.toMatch(/SECRET_WHEN|unlisted/i);
	});
});

differs('A snapshot may be declared after an `await`', '@js', async ({ page, visit }) => {
	await visit('/snapshot');
	await page.fill('input', 'typed');
	await call(page, 'goto', '/');
	await page.goBack();
	await expect(page.locator('input')).toHaveValue('typed');
});
