import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { checkAnswers, WORKLOADS } from '../../bench/workloads.js';
import { createApp } from '../support/apps.js';
import { expectPage, openStarted, useBrowser } from '../support/browser.js';

const newPage = useBrowser();
let app;

beforeAll(async () => {
	app = await createApp({ from: 'bench/app' });
	await app.build();
});

afterAll(() => app.remove());

describe.each(['dev', 'preview', 'start'])('the benchmark’s app under %s', (command) => {
	let server;
	beforeAll(async () => void (server = await app[command]()));
	afterAll(() => server.stop());

	test.each(WORKLOADS)('answers the $name workload', (workload) =>
		checkAnswers(server.origin, workload)
	);

	test.each([true, false])('works in a browser, with JavaScript: %s', async (scripts) => {
		const page = await newPage(server.origin, { javaScriptEnabled: scripts });
		const problems = [];
		page.on('pageerror', (error) => problems.push(error.message));
		page.on(
			'console',
			(line) =>
				['warning', 'error'].includes(line.type()) &&
				!/status of 40[04]/.test(line.text()) &&
				problems.push(line.text())
		);
		await (scripts ? openStarted(page, '/') : page.goto('/'));
		await page.click('main button');
		await expectPage(page.locator('main button')).toHaveText(`clicks: ${+scripts}`);
		await expectPage(page.locator('nav')).toHaveCSS('display', 'flex');

		for (const [path, heading] of [
			['/blog/post-1', /part 1 <draft>/],
			['/blog/post-7', /part 7/],
			['/feed', 'Feed'],
			['/table', 'Table'],
			['/todos', 'Todos']
		]) {
			await page.click(`[href="${path}"]`);
			await expectPage(page.locator('h1')).toHaveText(heading);
		}
		await page.click('form button');
		await expectPage(page.locator('#problem')).toBeVisible();
		await page.fill('input', 'milk');
		await page.click('form button');
		await expectPage(page.locator('#added')).toHaveText('Added milk');
		expect(problems).toEqual([]);
	});
});
