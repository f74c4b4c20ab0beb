import { globSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { build } from 'vite';
import { describe, expect, onTestFinished, test } from 'vitest';
import { moreRoutes, sectionPath } from '../../bench/sizes.js';
import { forTest } from '../platforms/probes.js';
import { createApp, ROOT } from '../support/apps.js';
import { expectPage, openStarted, useBrowser } from '../support/browser.js';
import { scriptBytes } from '../support/script-bytes.js';

const newPage = useBrowser();

async function built(files) {
	const app = await createApp({ from: 'bench/app', files });
	onTestFinished(app.remove);
	await app.build();
	return app;
}

/** A limit is set about 3% above the size. One that is far too high holds nothing, so it fails too. */
function expectSize(bytes, limit) {
	expect(bytes).toBeLessThanOrEqual(limit);
	expect(bytes).toBeGreaterThan(limit * 0.9);
}

describe('the JavaScript of the nested page, in bytes of gzip', () => {
	test('stays small, and its shared files keep their names in the next build', async () => {
		const app = await built();
		const { origin } = await forTest(app.start());
		expectSize(await scriptBytes(await newPage(origin), '/blog/post-7'), 30_750);

		const names = () => globSync('build/client/_app/immutable/**/*.js', { cwd: app.directory });
		const before = names();
		await app.build();
		expect(names().filter((name) => !before.includes(name))).toEqual([
			expect.stringContaining('entry')
		]);
	});

	test('grows little with 1,000 more routes, all of which the router still reaches', async () => {
		const { origin } = await forTest((await built(moreRoutes(1000))).start());
		const page = await newPage(origin);
		expectSize(await scriptBytes(page, '/blog/post-7'), 35_200);

		await openStarted(page, sectionPath(500));
		for (const n of [0, 58, 59, 60, 999]) {
			await page.evaluate(
				(href) =>
					document.body.appendChild(Object.assign(document.createElement('a'), { href })).click(),
				sectionPath(n)
			);
			await expectPage(page.locator('main p')).toHaveText(`Page ${n}`);
		}
		expect(await page.evaluate(() => performance.getEntriesByType('navigation')[0].name)).toContain(
			'0500'
		);
	});
});

test.each(
	Object.entries({
		'http/dist/index.js': 5450,
		'router-core/dist/index.js': 5700,
		'hooks/dist/index.js': 3250,
		'load/dist/index.js': 2650,
		'load/dist/client/index.js': 4080,
		'form-actions/dist/client/index.js': 3480,
		'snapshot/dist/index.js': 865,
		'navigation/dist/index.js': 17700,
		'remote/dist/client/index.js': 13000
	})
)('all of %s with its dependencies, minified, is at most %i bytes of gzip', async (file, limit) => {
	const rollupOptions = { input: join(ROOT, 'packages', file), preserveEntrySignatures: 'strict' };
	const { output } = await build({
		configFile: false,
		logLevel: 'error',
		build: { write: false, rollupOptions }
	});
	expectSize(gzipSync(output.map(({ code }) => code).join(''), { level: 9 }).length, limit);
});
