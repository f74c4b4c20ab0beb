import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { call, differs, expect, started, test } from '../harness.js';
import { expectAbout, tour } from './small-app.js';

const options = "{ router: { type: 'hash' }, output: { bundleStrategy: 'inline' } }";
// Under hash routing nothing is rendered on the server, so these may use `window` as they load.
const files = {
	'src/routes/+layout.js': 'window.loaded = ["layout"];',
	'src/routes/+page.js':
		'const { protocol } = window.location;\nexport const load = () => void (window.protocol = protocol);'
};
const setup = { name: 'small', adapter: 'static', options, files };
test.use({ setup: [setup, { scope: 'worker' }] });

test('the server never runs a +page.js or +layout.js @js', async ({ page, visit }) => {
	await visit('/');
	expect(await page.evaluate(() => [window.loaded, window.protocol])).toEqual([
		['layout'],
		'http:'
	]);
});

test('routes live in the hash @js', async ({ page, visit }) => {
	await visit('/');
	await tour(page, { imported: false });
	await expect(page).toHaveURL('/#/about');
	await call(page, 'goto', '#/items/2?a=1');
	await expect(page.locator('h1')).toHaveText('Item 2');
	await page.reload();
	await started(page);
	await expect(page.locator('h1')).toHaveText('Item 2');
	await page.evaluate(() => (location.hash = '/items/3'));
	await expect(page.locator('h1')).toHaveText('Item 3');
});

test('with the inline strategy, the app is one file that needs no server @js @built', async ({
	page,
	visit,
	server,
	requests
}) => {
	await visit(pathToFileURL(join(server.app.directory, 'build/index.html')).href);
	await call(page, 'goto', '#/items/1');
	await expect(page.locator('h1')).toHaveText('Item 1');
	expect(requests.filter((path) => /\.(js|css)$/.test(path))).toEqual([]);
});

differs(
	'An imported asset has the right URL under the inline strategy',
	'@js',
	async ({ page, visit }) => {
		await visit('/#/about');
		await expectAbout(page);
	}
);

differs(
	'Under hash routing, `resolve` makes links that work from a file',
	'@js @built',
	async ({ page, visit, server }) => {
		await visit(pathToFileURL(join(server.app.directory, 'build/index.html')).href);
		await page.click('#item');
		await expect(page.locator('h1')).toHaveText('Item 1');
	}
);
