import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { ROOT } from '../support/apps.js';
import { expectPage, openStarted, useBrowser } from '../support/browser.js';
import { createOutside, npm } from '../support/outside.js';
import { run } from '../support/processes.js';
import { startVite, switchToKitlib, WAYS } from './switch.js';

const newPage = useBrowser();
const outside = createOutside();
const apps = {};

beforeAll(async () => {
	const tarballs = await outside.pack();
	for (const [i, way] of WAYS.entries()) {
		const app = (apps[way] = outside.app(`libraries-${i}`));
		cpSync(join(ROOT, 'e2e/ecosystem/app'), app.directory, { recursive: true });
		await switchToKitlib(app, way, tarballs);
		const photo =
			"require('sharp')({ create: { width: 640, height: 320, channels: 3, background: 'teal' } }).toFile('src/lib/photo.jpg')";
		await run(process.execPath, ['-e', photo], { cwd: app.directory });
		await npm(app.directory, 'run', 'build');
	}
});

afterAll(outside.remove);

describe.each([
	[WAYS[0], 'preview'],
	[WAYS[0], 'dev'],
	[WAYS[1], 'preview']
])('with %s, under %s', (way, command) => {
	let server;
	beforeAll(async () => void (server = await startVite(apps[way], command)));
	afterAll(() => server.stop());

	async function open(path, scripts = true) {
		const page = await newPage(server.origin, { javaScriptEnabled: scripts });
		await (scripts ? openStarted(page, path) : page.goto(path));
		return page;
	}

	test.each([true, false])(
		'sveltekit-superforms validates and submits, with JavaScript: %s',
		async (scripts) => {
			const page = await open('/superforms', scripts);
			await page.fill('input', 'a');
			await page.click('button');
			await expectPage(page.locator('#problem')).toHaveText('Too short');
			await expectPage(page.locator('input')).toHaveValue('a');
			await page.fill('input', 'Ada');
			await page.click('button');
			await expectPage(page.locator('#message')).toHaveText('Hello Ada');
		}
	);

	test('better-auth signs up, out and in, from actions and from its client', async () => {
		const page = await open('/auth');
		for (const [button, user] of [
			['up', 'Ada'],
			['out', 'nobody'],
			['in', 'Ada']
		]) {
			await page.click(`#${button}`);
			await expectPage(page.locator('h1')).toHaveText(user);
		}
		await openStarted(page, '/auth');
		await expectPage(page.locator('h1')).toHaveText('Ada');
	});

	test('Paraglide localises pages and their paths', async () => {
		const page = await open('/de/hello');
		await expectPage(page.locator('h1')).toHaveText('Hallo Ada');
		await expectPage(page.locator('html')).toHaveAttribute('lang', 'de');
		await page.click('#post');
		await expectPage(page).toHaveURL('/de/post');
		await expectPage(page.locator('h1')).toHaveText('A post');
		await openStarted(page, '/hello');
		await expectPage(page.locator('h1')).toHaveText('Hello Ada');
	});

	test('mdsvex makes a page of Markdown', async () => {
		const page = await open('/post');
		await page.click('button');
		await expectPage(page.locator('strong')).toHaveText('1 clicks');
	});

	test('Tailwind’s classes apply before any script has run', async () => {
		await expectPage((await open('/hello', false)).locator('h1')).toHaveCSS('padding-left', '32px');
	});

	test('enhanced-img serves an image in modern formats', async () => {
		const image = (await open('/image')).locator('picture img');
		await expectPage(image).toHaveAttribute('width', '640');
		await expectPage(image).not.toHaveJSProperty('naturalWidth', 0);
		const response = await fetch(await image.evaluate((element) => element.currentSrc));
		expect(response.headers.get('content-type')).toBe('image/avif');
	});
});
