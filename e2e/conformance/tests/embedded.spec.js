import { expect, test, watchDocument } from '../harness.js';
import { tour } from './small-app.js';

const options = "{ embedded: true, output: { bundleStrategy: 'single' } }";
test.use({ setup: [{ name: 'small', options }, { scope: 'worker' }] });

test('an embedded app handles its own links alone @js', async ({ page, visit }) => {
	await visit('/');
	await tour(page);
	const same = await watchDocument(page);
	await Promise.all([page.waitForEvent('load'), page.click('#host-link')]);
	expect(await same()).toBe(false);
});

test('with the single strategy, there is one script and one stylesheet @js @built', async ({
	page,
	visit,
	requests
}) => {
	await visit('/');
	await tour(page);
	expect(requests.flatMap((path) => /\.(js|css)$/.exec(path)?.[1] ?? []).sort()).toEqual([
		'css',
		'js'
	]);
});
