import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from '../harness.js';
import { tour } from './small-app.js';

const setup = {
	name: 'small',
	adapter: 'static',
	adapterOptions: { precompress: true },
	files: {
		'src/routes/+layout.js':
			"export const prerender = true;\nexport const trailingSlash = 'always';"
	},
	options: "{ prerender: { handleHttpError: 'ignore' }, inlineStyleThreshold: 5000 }",
	host: { mount: '/some/where' }
};
test.use({ setup: [setup, { scope: 'worker' }] });

test.describe('@built', () => {
	test('a static site works under any path @js', async ({ page, visit }) => {
		await visit('/some/where/');
		await tour(page);
		await expect(page).toHaveURL('/some/where/about/');
	});

	test('its pages are whole, with the URLs in their styles', async ({ page, visit }) => {
		await visit('/some/where/about/');
		await expect(page.locator('h1')).toHaveCSS(
			'background-image',
			/\/some\/where\/_app\/immutable\/assets\/dot\./
		);
		await expect(page.locator('h1')).toHaveCSS('color', 'rgb(0, 0, 200)');
		await visit('/some/where/items/1/');
		await expect(page.locator('h1')).toHaveText('Item 1');
	});

	test('precompress writes brotli and gzip copies @http', ({ server }) => {
		for (const ending of ['br', 'gz'])
			expect(existsSync(join(server.app.directory, `build/about/index.html.${ending}`))).toBe(true);
	});
});
