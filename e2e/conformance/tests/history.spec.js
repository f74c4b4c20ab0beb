import { call, differs, expect, started, test } from '../harness.js';

const shown = (page) => page.locator('#state');

async function reload(page) {
	await page.reload();
	await started(page);
}

test('Forward after a reload shows a shallow entry over its page again @js', async ({
	page,
	visit
}) => {
	await visit('/navigation/list');
	await call(page, 'pushState', '/navigation/photo', { photo: 1 });
	await reload(page);
	await page.goBack();
	await expect(shown(page)).toHaveText('{} /navigation/list');
	await page.goForward();
	await expect(shown(page)).toHaveText('{"photo":1} /navigation/list');
});

test('the state of `goto` is back after a reload, a link and Back @js', async ({ page, visit }) => {
	await visit('/navigation/a');
	await call(page, 'goto', 'b', { state: { n: 1 } });
	await reload(page);
	await expect(shown(page)).toHaveText('{} /navigation/b');
	await call(page, 'goto', 'c');
	await page.goBack();
	await expect(shown(page)).toHaveText('{"n":1} /navigation/b');
});

for (const [title, leave] of Object.entries({
	'Back from a shallow entry shows what a reload had shown': (page) =>
		call(page, 'pushState', '/navigation/second', { photo: 2 }),
	'Back from another page shows what a reload had shown': (page) => call(page, 'goto', 'other')
})) {
	differs(title, '@js', async ({ page, visit }) => {
		await visit('/navigation/list');
		await call(page, 'pushState', '/navigation/first', { photo: 1 });
		await reload(page);
		await leave(page);
		await page.goBack();
		await expect(page).toHaveURL('/navigation/first');
		await expect(shown(page)).toHaveText('{} /navigation/first');
		await page.goBack();
		await expect(shown(page)).toHaveText('{} /navigation/list');
		await expect(page.locator('h1')).toHaveText('list');
	});
}

differs(
	'Back does not reopen what a reload or an invalidation closed',
	'@js',
	async ({ page, visit }) => {
		await visit('/navigation/a');
		for (const close of [reload, () => call(page, 'invalidateAll')]) {
			await call(page, 'pushState', '', { dialog: 1 });
			await close(page);
			await call(page, 'pushState', '', { dialog: 2 });
			await page.goBack();
			await expect(shown(page)).toHaveText('{} /navigation/a');
		}
	}
);

differs(
	'With `ssr = false`, a reload leaves the state in its entry',
	'@js',
	async ({ page, visit }) => {
		await visit('/');
		await call(page, 'goto', '/router/no-ssr', { state: { step: 2 } });
		await reload(page);
		await expect(page.locator('h1')).toHaveText('{}');
		await call(page, 'goto', '/routing/about');
		await page.goBack();
		await expect(page.locator('h1')).toHaveText('{"step":2}');
	}
);

differs(
	'Back from another page loads the query that `pushState` set',
	'@js',
	async ({ page, visit }) => {
		const query = page.locator('#query');
		await visit('/router/one');
		await call(page, 'pushState', '?filter=new', {});
		await call(page, 'goto', '/routing/about');
		await page.goBack();
		await expect(query).toHaveText('?filter=new');
		await call(page, 'pushState', '', { open: true });
		await page.goBack();
		await expect(query).toHaveText('?filter=new');
		await page.goBack();
		await expect(query).toHaveText('');
	}
);

differs('`replaceState` works while the first page is drawn', '@js', async ({ page }) => {
	await page.goto('/router/early');
	await expect(page.locator('h1')).toHaveText(['true']);
	await expect(page).toHaveURL('/router/early?early');
});

differs(
	'A link that replaces a shallow entry leaves Back working',
	'@js',
	async ({ page, visit }) => {
		await visit('/navigation/a');
		await call(page, 'pushState', '', { open: true });
		await call(page, 'goto', '/routing/about', { replaceState: true });
		await page.goBack();
		await expect(page.locator('h1')).toHaveText('a');
	}
);

differs(
	'A link to a hash keeps a shallow entry’s page and state',
	'@js',
	async ({ page, visit }) => {
		await visit('/navigation/a');
		await call(page, 'pushState', '/navigation/dialog', { open: true });
		await page.evaluate(() => document.querySelector('#b').setAttribute('href', '#part'));
		await page.click('#b');
		await expect(page).toHaveURL('/navigation/dialog#part');
		await expect(shown(page)).toHaveText('{"open":true} /navigation/a#part');
		await page.evaluate(() => (location.hash = 'next'));
		await expect(shown(page)).toHaveText('{"open":true} /navigation/a#next');
		await call(page, 'goto', '/routing/about');
		await page.goBack();
		await expect(shown(page)).toHaveText('{"open":true} /navigation/a#next');
		await page.evaluate(() => history.go(-3));
		await expect(shown(page)).toHaveText('{} /navigation/a');
	}
);

differs(
	'Back works after other code has replaced `history.state`',
	'@js',
	async ({ page, visit }) => {
		await visit('/scroll/map');
		await page.evaluate(() => {
			history.replaceState({ zoom: 3 }, '', '?zoom=3');
			scrollTo(0, 700);
		});
		await page.click('#other');
		await expect(page.locator('h1')).toHaveText('other');
		await page.goBack();
		await expect(page.locator('h1')).toHaveText('map');
		await expect(page).toHaveURL('/scroll/map?zoom=3');
		await expect.poll(() => page.evaluate(() => [scrollY, history.state.zoom])).toEqual([700, 3]);
	}
);

test('an effect that calls `pushState` depends on nothing more @js', async ({ page, visit }) => {
	await visit('/router/effect');
	const before = await page.evaluate(() => history.length);
	await page.click('button');
	await page.fill('input', 'typed');
	await expect(page.locator('h1')).toHaveText('typed');
	expect(await page.evaluate(() => history.length)).toBe(before + 1);
});

differs('A redirect keeps the hash of the link', '@js', async ({ page, visit }) => {
	await visit('/');
	await call(page, 'goto', '/errors/redirect#part');
	await expect(page).toHaveURL('/routing/about#part');
});

test('links work when the URL has a user name and password @js', async ({
	page,
	visit,
	server
}) => {
	await visit(`${server.origin.replace('//', '//me:secret@')}/link?to=/load/merge`);
	await page.evaluate(() => (window.same = true));
	await page.click('#link');
	await expect(page.locator('#data')).toContainText('page');
	await call(page, 'pushState', '', { open: true });
	await call(page, 'invalidateAll');
	await expect(page.locator('#data')).toContainText('page');
	await call(page, 'goto', '/scroll/first#middle');
	await expect(page.locator(':target')).toHaveText('middle');
	expect(await page.evaluate(() => window.same)).toBe(true);
});
