import { join } from 'node:path';
import { expect, test as base } from '@playwright/test';
import { createApp } from '../support/apps.js';
import { hostStatic } from '../support/static-host.js';
import { sharedBuild } from './builds.js';
import { applySetting, SETTINGS } from './settings.js';

const ENV = { PUBLIC_WHEN: 'run', SECRET_WHEN: 'run' };

/** The name of the setting that the current test runs under. */
export const currentSetting = () => base.info().project.use.setting;

/** Where a path of the app is under the current setting. A relative or whole URL stays as it is. */
export function at(path) {
	const { prefix = '' } = SETTINGS[currentSetting()];
	const isFile = prefix === '#' && path.endsWith('.txt');
	return path.startsWith('/') && !isFile ? prefix + path : path;
}

/** A path's last segment, as a relative URL. Under hash routing there are none, so it is the whole path. */
export function relative(path) {
	return currentSetting() === 'hash' ? path : path.slice(path.lastIndexOf('/') + 1);
}

async function create({ framework, setting, setup }) {
	const { options, adapter } = SETTINGS[setting];
	const from = `e2e/conformance/apps/${setup.name}`;
	const app = await createApp({
		adapter,
		options: JSON.stringify(options),
		...setup,
		framework,
		from
	});
	await applySetting(setting, app);
	return app;
}

async function launchDev(wanted) {
	const app = await create(wanted);
	const server = await app.dev({ ...ENV, ...wanted.setup.env });
	return { ...server, app, stop: () => server.stop().then(app.remove) };
}

async function launchBuilt(wanted) {
	const { adapter = SETTINGS[wanted.setting].adapter, host, env } = wanted.setup;
	const { app, output } = await sharedBuild(wanted, () => create(wanted));
	const server =
		adapter === 'static'
			? await hostStatic(join(app.directory, 'build'), host)
			: await app.start((port) => ({ ...ENV, ...env, ORIGIN: `http://127.0.0.1:${port}` }));
	return { ...server, app, buildOutput: output };
}

export const test = base.extend({
	mode: ['built', { option: true, scope: 'worker' }],
	framework: ['kitlib', { option: true, scope: 'worker' }],
	/** One of `SETTINGS`. */
	setting: ['plain', { option: true, scope: 'worker' }],
	/** Which of `apps/` to run, and the arguments of `createApp`. */
	setup: [{ name: 'main' }, { option: true, scope: 'worker' }],

	server: [
		async ({ mode, framework, setting, setup }, use) => {
			const launch = mode === 'dev' ? launchDev : launchBuilt;
			const server = await launch({ framework, setting, setup });
			await use(server);
			await server.stop();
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
		use((path, init) => fetch(server.origin + at(path), { redirect: 'manual', ...init })),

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
			const response = await page.goto(at(path));
			if (javaScriptEnabled) await started(page);
			return response;
		}),

	/** The paths, with their queries, that the page has asked for. A setting's base path is left out. */
	requests: async ({ page }, use) => {
		const paths = [];
		page.on('request', (request) => {
			const path = request.url().replace(/^https?:\/\/[^/]+/, '');
			paths.push(path.startsWith(at('/')) ? path.slice(at('/').length - 1) : path);
		});
		await use(paths);
	}
});

/** Waits until the app in the page has started. */
export function started(page) {
	return page.waitForFunction(() => window.app);
}

/** Calls a function of `$app/*` in the page. A path as its first argument is put under the setting's prefix. */
export function call(page, name, ...args) {
	if (typeof args[0] === 'string') args[0] = at(args[0]);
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

/** Says, in a test, that SvelteKit is expected to fail it under these settings. docs/compatibility.md has the reason. */
export function differsUnder(...settings) {
	const { framework, setting } = base.info().project.use;
	test.fail(framework !== 'kitlib' && settings.includes(setting));
}

export { expect };
