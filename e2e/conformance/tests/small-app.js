import { expect, watchDocument } from '../harness.js';

/** Checks that the about page of the small app has its styles and images. */
export async function expectAbout(page, { imported = true } = {}) {
	await expect(page.locator('h1')).toHaveText('About');
	await expect(page.locator('h1')).toHaveCSS('color', 'rgb(0, 0, 200)');
	if (imported) await expect(page.locator('#dot')).toHaveJSProperty('naturalWidth', 7);
	await expect(page.locator('#logo')).not.toHaveJSProperty('naturalWidth', 0);
}

/** Walks through the small app from its home page, in one document. */
export async function tour(page, options) {
	const same = await watchDocument(page);
	await page.click('button');
	await expect(page.locator('button')).toHaveText('1');
	await page.click('#about');
	await expectAbout(page, options);
	await page.click('#item');
	await expect(page.locator('h1')).toHaveText('Item 1');
	await page.goBack();
	await expectAbout(page, options);
	expect(await same()).toBe(true);
}
