import { at, call, differs, differsUnder, expect, relative, started, test } from '../harness.js';

const scrolled = (page) => expect.poll(() => page.evaluate(() => Math.round(scrollY)));
const scroll = (page, y) => page.evaluate((y) => scrollTo(0, y), y);

test.describe('@js', () => {
	test('a new page starts at the top, and Back, Forward and reload return to where each was', async ({
		page,
		visit
	}) => {
		await visit('/scroll/first');
		await scroll(page, 1500);
		await page.click('#other');
		await expect(page.locator('h1')).toHaveText('other');
		await scrolled(page).toBe(0);
		await scroll(page, 300);
		await page.goBack();
		await scrolled(page).toBe(1500);
		await page.goForward();
		await scrolled(page).toBe(300);
		await page.reload();
		await started(page);
		await scrolled(page).toBe(300);
		await page.goBack();
		await scrolled(page).toBe(1500);
	});

	test('noscroll and disableScrollHandling leave the position alone', async ({ page, visit }) => {
		await visit('/scroll/first');
		await scroll(page, 900);
		await page.click('#stay');
		await expect(page.locator('h1')).toHaveText('other');
		await scrolled(page).toBe(900);
		await call(page, 'goto', '/scroll/manual');
		await scrolled(page).toBe(700);
		await call(page, 'goto', '/scroll/first');
		await scrolled(page).toBe(0);
	});

	test('a hash is decoded, its scroll-margin applies, and Tab goes on from it', async ({
		page,
		visit
	}) => {
		await visit('/');
		await call(page, 'goto', '/scroll/a#größe');
		await scrolled(page).toBe(2900);
		await call(page, 'goto', '/scroll/b#middle');
		await scrolled(page).toBe(2000);
		await expect(page.locator(':target')).toHaveId('middle');
		await page.keyboard.press('Tab');
		await expect(page.locator('#after-middle')).toBeFocused();
	});

	test('a link to a hash updates page.url, with no load and one entry @path', async ({
		page,
		visit
	}) => {
		await visit('/scroll/first');
		const length = await page.evaluate(() => history.length);
		await scroll(page, 100);
		await page.click('#to-hash');
		await expect(page.locator('#where')).toHaveText('#middle 1');
		await scroll(page, 0);
		await page.click('#to-hash');
		await scrolled(page).toBe(2000);
		expect(await page.evaluate(() => history.length)).toBe(length + 1);
		await page.goBack();
		await expect(page.locator('#where')).toHaveText('1');
		await scrolled(page).toBe(100);

		await page.evaluate(() => (location.hash = 'named'));
		await expect(page.locator('#where')).toHaveText('#named 1');
		await page.click('#replace-hash');
		await expect(page.locator('#where')).toHaveText('#middle 1');
		expect(await page.evaluate(() => history.length)).toBe(length + 1);
	});

	test('focus returns to the start of the page, and the title is announced', async ({
		page,
		visit
	}) => {
		await visit('/navigation/a');
		await page.click('#b');
		await expect(page.locator('[aria-live]')).toHaveText('Page b');
		expect(await page.evaluate(() => document.activeElement.localName)).toBe('body');
		await page.keyboard.press('Tab');
		await expect(page.locator('#a')).toBeFocused();
		await call(page, 'goto', relative('/navigation/c'), { keepFocus: true });
		await expect(page.locator('#a')).toBeFocused();
	});

	test('autofocus, and focus that the app has set, are kept', async ({ page, visit }) => {
		await visit('/');
		for (const id of ['auto', 'own']) {
			await call(page, 'goto', `/focus/${id}`);
			await expect(page.locator(`#${id}`)).toBeFocused();
		}
	});

	for (const [how, leave, back] of [
		[
			'Back',
			(page) => page.click('#away').then(() => page.waitForURL(at('/routing/about'))),
			(page) => page.goBack()
		],
		['a reload', () => {}, (page) => page.reload()],
		[
			'leaving the site',
			(page) => page.click('#outside').then(() => page.waitForURL(at('/plain.txt'))),
			(page) => page.goBack()
		]
	]) {
		test(`snapshots of pages and layouts outlive ${how}, and come after afterNavigate`, async ({
			page,
			visit
		}) => {
			if (how !== 'Back') differsUnder('hash', 'no-ssr');
			await visit('/snapshot');
			await page.fill('#outer', 'layout');
			await page.fill('#inner', 'draft');
			await leave(page);
			await back(page);
			await started(page);
			await expect(page.locator('#outer')).toHaveValue('layout');
			await expect(page.locator('#inner')).toHaveValue('draft');
		});
	}

	test('a new entry does not get the snapshot of the one that it replaced', async ({
		page,
		visit
	}) => {
		await visit('/');
		await call(page, 'goto', '/snapshot');
		await page.fill('#outer', 'old');
		await page.goBack();
		await expect(page.locator('h1')).toHaveText('Home');
		await call(page, 'goto', '/snapshot');
		await expect(page.locator('#outer')).toHaveValue('');
	});

	for (const [how, spoil] of Object.entries({
		blocked: () =>
			Object.defineProperty(window, 'sessionStorage', {
				get: () => {
					throw new Error('denied');
				}
			}),
		full: () =>
			(Storage.prototype.setItem = () => {
				throw new DOMException('full', 'QuotaExceededError');
			}),
		corrupt: () => (Storage.prototype.getItem = () => '{"version":1,"entries":[null,[1')
	})) {
		test(`${how} storage breaks no navigation`, async ({ page, visit }) => {
			await page.addInitScript(spoil);
			await visit('/snapshot');
			await page.fill('#inner', 'draft');
			await page.evaluate(() => dispatchEvent(new Event('beforeunload')));
			await call(page, 'goto', '/routing/about');
			await page.goBack();
			await expect(page.locator('#inner')).toHaveValue('draft');
		});
	}
});

differs('A hash finds `<a name>` too', '@js', async ({ page, visit }) => {
	await visit('/');
	await call(page, 'goto', '/scroll/a#named');
	await scrolled(page).toBe(4000);
});
