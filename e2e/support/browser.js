import { setTimeout } from 'node:timers/promises';
import { chromium, expect as base } from '@playwright/test';
import { afterAll, onTestFinished } from 'vitest';
import { launchOptions } from './chromium.js';

/** Playwright's assertions, which wait for their condition. */
export const expectPage = base.configure({ timeout: 30_000 });

/**
 * Chromium may never finish closing a context whose page begins to reload at that moment, as Vite
 * makes it do. Such a context ends with the browser.
 */
const close = (context) =>
	Promise.race([context.close(), setTimeout(5000, undefined, { ref: false })]);

/** Gives a function that opens a page for the current test. The file's tests share one browser. */
export function useBrowser() {
	let browser;
	afterAll(async () => (await browser)?.close());
	return async (baseURL, options) => {
		const context = await (
			await (browser ??= chromium.launch(launchOptions()))
		).newContext({ baseURL, ...options });
		onTestFinished(() => close(context));
		context.setDefaultTimeout(60_000);
		return context.newPage();
	};
}

/** Loads a page, and waits until the client has started: it then adds its live region. */
export async function openStarted(page, url) {
	const response = await page.goto(url);
	await page.waitForSelector('#svelte-announcer', { state: 'attached' });
	return response;
}
