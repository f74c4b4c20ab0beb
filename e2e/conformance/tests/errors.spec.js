import {
	at,
	call,
	currentSetting,
	differsUnder,
	expect,
	started,
	test,
	watchDocument
} from '../harness.js';

const CASES = [
	['/errors/expected', 418, 'Section error 418: Teapot'],
	['/errors/unexpected', 500, 'Section error 500: server 500 Internal Error'],
	['/errors/layout', 401, 'Section error 401: Layout says no'],
	['/nowhere', 404, 'Root error 404: server 404 Not Found']
];

/** The heading, with the side whose `handleError` sees this path's error under the current setting. */
function headingOf(path, heading) {
	const setting = currentSetting();
	const inBrowser = setting === 'hash' || (setting === 'no-ssr' && path === '/nowhere');
	return inBrowser ? heading.replace('server', 'client') : heading;
}

for (const [path, status, rendered] of CASES) {
	test(`${path} has its status, and keeps its secrets @http @ssr`, async ({ get }) => {
		const response = await get(path);
		expect(response.status).toBe(status);
		expect(await response.text()).not.toContain('secret detail');
	});

	test(`${path} shows the nearest error page, loaded or linked to`, async ({ page, visit }) => {
		if (status === 404) differsUnder('no-ssr');
		const heading = headingOf(path, rendered);
		await visit(path);
		await expect(page.locator('h1')).toHaveText(heading);

		await visit(`/link?to=${path}`);
		await page.click('#link');
		await expect(page.locator('h1')).toHaveText(heading);
		await expect(page).toHaveURL(at(path));
		await expect(page.locator('#user')).toHaveText('guest');
	});
}

test('an error page has its layouts, their data and the whole error', async ({ page, visit }) => {
	await visit('/errors/expected');
	await expect(page.locator('#errors #about')).toHaveText('errors tea');
});

test('an error in the browser goes through the client’s handleError, and is left behind @js', async ({
	page,
	visit
}) => {
	await visit('/');
	await call(page, 'goto', '/errors/universal');
	await expect(page.locator('h1')).toHaveText('Section error 500: client 500 Internal Error');
	await call(page, 'goto', '/routing/about');
	expect(await page.evaluate(() => [window.app.page.status, window.app.page.error])).toEqual([
		200,
		null
	]);
});

test('an error while rendering shows the root error page @ssr', async ({ page }) => {
	expect((await page.goto(at('/errors/render'))).status()).toBe(500);
	await expect(page.locator('h1')).toHaveText('Root error 500: server 500 Internal Error');
});

test('a failing root layout shows error.html @server', async ({
	page,
	visit,
	server,
	javaScriptEnabled
}) => {
	differsUnder('no-ssr');
	await visit('/');
	await page.context().addCookies([{ name: 'break-root', value: '1', url: server.origin }]);
	if (javaScriptEnabled)
		await page.evaluate(
			(path) => void window.app.goto(path, { invalidateAll: true }),
			at('/routing/about')
		);
	else await page.goto(at('/routing/about'));
	await expect(page.locator('h1')).toHaveText('Static 503: Root is down');
});

test('redirects in loads are followed, and leave no entry in the history', async ({
	page,
	visit
}) => {
	await visit('/link?to=/errors/redirect/universal');
	await page.click('#link');
	await expect(page.locator('h1')).toHaveText('About');
	await page.goBack();
	await expect(page.locator('h1')).toHaveText('Link');
});

test('a redirect to what is no page loads it @js @server', async ({ page, visit }) => {
	await visit('/link?to=/errors/redirect?to=/plain.txt');
	await page.click('#link');
	await expect(page.locator('body')).toHaveText('plain file');
});

test('a redirect loop ends in an error @js', async ({ page, visit }) => {
	await visit('/');
	await call(page, 'goto', '/errors/loop/1');
	await expect(page.locator('h1')).toContainText('Root error 500');
});

test('a chunk that is gone after a deploy leads to a full load @js @built', async ({
	page,
	visit
}) => {
	await visit('/link?to=/routing/about');
	const same = await watchDocument(page);
	await page.route('**/_app/version.json', (route) =>
		route.fulfill({ json: { version: 'newer' } })
	);
	await page.route('**/_app/immutable/nodes/**', (route) => route.abort(), { times: 1 });
	await page.click('#link');
	await expect(page.locator('h1')).toHaveText('About');
	await started(page);
	expect(await same()).toBe(false);
});
