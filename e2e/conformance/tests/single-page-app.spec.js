import { expect, test } from '../harness.js';
import { tour } from './small-app.js';

const setup = {
	name: 'small',
	adapter: 'static',
	adapterOptions: { fallback: '200.html' },
	files: { 'src/routes/+layout.js': 'export const ssr = false;' },
	host: { fallback: '200.html' }
};
test.use({ setup: [setup, { scope: 'worker' }] });

test('a fallback page starts the app at any URL @js', async ({ page, visit }) => {
	await visit('/');
	await tour(page);
	await visit('/items/9/');
	await expect(page.locator('h1')).toHaveText('Item 9');
	await expect(page).toHaveURL('/items/9');
	await visit('/no/such/page');
	await expect(page.locator('h1')).toHaveText('404');
});
