import { expect, test } from '../harness.js';
import { tour } from './small-app.js';

const options = "{ router: { resolution: 'server' }, paths: { relative: false } }";
test.use({ setup: [{ name: 'small', options }, { scope: 'worker' }] });

test('the browser asks the server for each route @js', async ({ page, visit, requests }) => {
	await visit('/');
	await tour(page);
	expect(requests).toEqual(expect.arrayContaining(['/about/__route.js', '/items/1/__route.js']));
});

test('with relative off, links start at the root @http', async ({ get }) => {
	expect(await (await get('/items/1')).text()).toContain('href="/about"');
});
