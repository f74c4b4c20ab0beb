import { cpSync, globSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished } from 'vitest';
import { checkAnswers, WORKLOADS } from '../../bench/workloads.js';
import { ROOT } from '../support/apps.js';
import { expectPage, openStarted, useBrowser } from '../support/browser.js';
import { run, serve } from '../support/processes.js';

const VITE = 'node_modules/vite/bin/vite.js';

/** Makes copies of the benchmark's app outside the repository, and checks them in a browser. */
export function useBenchApps(outside) {
	const newPage = useBrowser();

	async function benchApp(name, manifest) {
		const app = outside.app(name);
		for (const part of ['src', 'static', 'vite.config.js'])
			cpSync(join(ROOT, 'bench/app', part), join(app.directory, part), { recursive: true });
		await app.write({ 'package.json': JSON.stringify({ type: 'module', ...manifest }) });
		return app;
	}

	async function expectServed(node, args, cwd) {
		const server = await serve(node, args, { cwd });
		onTestFinished(server.stop);
		for (const workload of WORKLOADS) await checkAnswers(server.origin, workload);
		const page = await newPage(server.origin);
		await openStarted(page, '/');
		await page.click('main button');
		await expectPage(page.locator('main button')).toHaveText('clicks: 1');
		await page.click('[href="/todos"]');
		await page.fill('input', 'milk');
		await page.click('form button');
		await expectPage(page.locator('#added')).toHaveText('Added milk');
		await server.stop();
	}

	/** Builds the app, serves a copy of the output alone, and then runs the dev server. */
	async function expectWorking({ directory }, node) {
		expect(globSync('node_modules/**/@sveltejs/kit', { cwd: directory })).toEqual([]);
		await run(node, [VITE, 'build'], { cwd: directory });
		const copy = outside.app(`copy-${crypto.randomUUID()}`).directory;
		cpSync(join(directory, 'build'), join(copy, 'build'), { recursive: true });
		await expectServed(node, ['build'], copy);
		await expectServed(
			node,
			(port) => [VITE, 'dev', '--port', `${port}`, '--host', '127.0.0.1'],
			directory
		);
	}

	return { benchApp, expectWorking };
}
