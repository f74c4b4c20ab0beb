import { join } from 'node:path';
import { expect, test as base } from '@playwright/test';
import { createApp } from '../support/apps.js';
import { hostStatic } from '../support/static-host.js';

const ENV = { PUBLIC_WHEN: 'run', SECRET_WHEN: 'run' };

async function launch(app, mode, { adapter, host }) {
	if (mode === 'dev') return app.dev(ENV);
	const built = await app.build();
	const server =
		adapter === 'static'
			? await hostStatic(join(app.directory, 'build'), host)
			: await app.start((port) => ({ ...ENV, ORIGIN: `http://127.0.0.1:${port}` }));
	return { ...server, buildOutput: built.output };
}

export const test = base.extend({
	mode: ['built', { option: true, scope: 'worker' }],
	framework: ['kitlib', { option: true, scope: 'worker' }],
	/** Which of `apps/` to run, and the arguments of `createApp`. */
	setup: [{ name: 'main' }, { option: true, scope: 'worker' }],

	server: [
		async ({ mode, framework, setup }, use) => {
			const app = await createApp({
				...setup,
				framework,
				from: `e2e/conformance/apps/${setup.name}`
			});
			const server = await launch(app, mode, setup);
			await use({ ...server, app });
			await server.stop();
			await app.remove();
		},
		{ scope: 'worker', timeout: 180_000 }
	],

	async baseURL({ server }, use, testInfo) {
		const before = server.output().length;
		await use(server.origin);
		if (testInfo.status !== testInfo.expectedStatus)
			await testInfo.attach('server', { body: server.output().slice(before) });
	},

	/** `fetch` of the app that follows no redirect. */
	get: ({ server }, use) =>
		use((path, init) => fetch(server.origin + path, { redirect: 'manual', ...init })),

	/** Posts a form from the app's own origin. */
	post: ({ server, get }, use) =>
		use((path, fields = {}, headers = {}) =>
			get(path, {
				method: 'POST',
				body: new URLSearchParams(fields),
				headers: { origin: server.origin, ...headers }
			})
		),

	/** Loads a page, and waits until the app has started. */
	visit: ({ page, javaScriptEnabled }, use) =>
		use(async (path) => {
			const response = await page.goto(path);
			if (javaScriptEnabled) await started(page);
			return response;
		}),

	/** The paths, with their queries, that the page has asked for. */
	requests: async ({ page }, use) => {
		const paths = [];
		page.on('request', (request) => paths.push(request.url().replace(/^https?:\/\/[^/]+/, '')));
		await use(paths);
	}
});

/** Waits until the app in the page has started. */
export function started(page) {
	return page.waitForFunction(() => window.app);
}

/** Calls a function of `$app/*` in the page. */
export function call(page, name, ...args) {
	return page.evaluate(([name, args]) => window.app[name](...args), [name, args]);
}

/** Whether the page is still the document that it was when this was called. */
export async function watchDocument(page) {
	await page.evaluate(() => (window.same = true));
	return () => page.evaluate(() => window.same === true);
}

/**
 * A test of something that kitlib does otherwise on purpose. On SvelteKit it is expected to fail.
 * Its title stands in docs/compatibility.md.
 */
export function differs(title, tags, body) {
	test.describe(() => {
		test.fail(({ framework }) => framework !== 'kitlib');
		test(`${title} ${tags} @differs`, body);
	});
}

export { expect };
