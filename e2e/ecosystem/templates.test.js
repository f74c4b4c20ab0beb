import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { expectPage, openStarted, useBrowser } from '../support/browser.js';
import { installOnDemand } from '../support/on-demand.js';
import { createOutside, npm } from '../support/outside.js';
import { run } from '../support/processes.js';
import { startVite, switchToKitlib, WAYS } from './switch.js';

const newPage = useBrowser();
const outside = createOutside();
let tarballs;

beforeAll(async () => void (tarballs = await outside.pack()));
afterAll(outside.remove);

async function generate(template, way) {
	const sv = join(await installOnDemand('sv', { sv: '0.17.1' }), 'node_modules/.bin/sv');
	const app = outside.app(`${template}-${WAYS.indexOf(way)}`);
	await run(process.execPath, [
		sv,
		'create',
		app.directory,
		'--template',
		template,
		'--types',
		'ts',
		'--no-add-ons',
		'--no-install'
	]);
	await switchToKitlib(app, way, tarballs);
	return app;
}

async function started(app, command) {
	const server = await startVite(app, command);
	onTestFinished(server.stop);
	return server;
}

/** Enters a word on the game's own keyboard. */
async function guess(page, word) {
	for (const [i, letter] of [...word].entries()) {
		await page.click(`[data-key="${letter}"]`);
		await expectPage(page.locator('.row.current input').nth(i)).toHaveValue(letter);
	}
	await page.click('[data-key="enter"]');
}

describe.each(WAYS)('with %s', (way) => {
	describe('the demo template', () => {
		let app;
		beforeAll(async () => {
			app = await generate('demo', way);
			await npm(app.directory, 'run', 'build');
		});

		test('passes its own check', async () => {
			expect((await npm(app.directory, 'run', 'check')).output).toMatch(/0 errors/i);
		});

		test.each(['preview', 'dev'])(
			'has a word game that can be won under %s, with JavaScript and without',
			async (command) => {
				const { origin } = await started(app, command);
				const words = [
					...readFileSync(
						join(app.directory, 'src/routes/sverdle/words.server.ts'),
						'utf8'
					).matchAll(/'([a-z]{5})'/g)
				];
				for (const scripts of [true, false]) {
					const page = await newPage(origin, {
						javaScriptEnabled: scripts,
						reducedMotion: 'reduce'
					});
					await (scripts ? openStarted(page, '/') : page.goto('/'));
					await page.getByRole('link', { name: 'Sverdle' }).click();
					await guess(page, 'aahed');
					await expectPage(
						page.locator('.letter.exact, .letter.close, .letter.missing')
					).toHaveCount(5);
					// The game keeps the answer's place in its list of words in the cookie.
					const [{ value }] = await page.context().cookies();
					await guess(page, words[parseInt(value)][1]);
					await page.getByText('you won').click();
					await expectPage(page.locator('.letter.exact')).toHaveCount(0);
					await page.getByRole('link', { name: 'About' }).click();
					await expectPage(page.locator('h1')).toHaveText('About this app');
				}
			}
		);
	});

	test('the library template is packaged, checked and shown', async () => {
		const app = await generate('library', way);
		await app.write({
			'src/lib/name.ts': "export const name: string = 'library';\n",
			'src/lib/Badge.svelte': `<script lang="ts">import { name } from '$lib/name.js'; let { count }: { count: number } = $props();</script>\n<b>{name} {count}</b>\n`,
			'src/lib/index.ts': "export { default as Badge } from './Badge.svelte';\n",
			'src/routes/+page.svelte': `<script lang="ts">import { Badge } from '$lib/index.js';</script>\n<Badge count={2} />\n`
		});
		await npm(app.directory, 'run', 'build');
		const packaged = (name) => readFileSync(join(app.directory, 'dist', name), 'utf8');
		expect([packaged('Badge.svelte'), packaged('Badge.svelte.d.ts')]).toEqual([
			expect.stringContaining("'./name.js'"),
			expect.stringContaining('count: number')
		]);
		expect((await npm(app.directory, 'run', 'check')).output).toMatch(/0 errors/i);
		const page = await newPage((await started(app, 'preview')).origin);
		await openStarted(page, '/');
		await expectPage(page.locator('b')).toHaveText('library 2');
	});
});
