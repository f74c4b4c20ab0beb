import { describe, expect, test, vi } from 'vitest';
import { openApp, settle, useFakeBrowser } from '../../test/fake-app.js';

useFakeBrowser();

async function preload(app, path) {
	void app.router.preloadData(path);
	await settle();
}

test.each([
	['nothing', () => {}, '/a', ['/a']],
	['a second preload of it', (app) => preload(app, '/a'), '/a', ['/a']],
	['nothing, and the link has a hash', () => {}, '/a#part', ['/a']],
	['a preload of another page', (app) => preload(app, '/b'), '/a', ['/a', '/b', '/a']],
	['a visit to another page', (app) => app.goto('/b'), '/a', ['/a', '/b', '/a']],
	['an invalidation', (app) => app.router.invalidate('app:other'), '/a', ['/a', '/a']],
	['30 seconds', () => vi.advanceTimersByTime(30_000), '/a', ['/a', '/a']]
])('between a preload and its navigation comes %s', async (_, between, path, requests) => {
	const app = await openApp('/');
	await preload(app, '/a');
	expect(app.rendered).toEqual(['/ v1']);
	await between(app);
	await app.goto(path);
	expect([app.screen, app.requests]).toEqual([`${path} v1`, requests]);
});

describe('a preload that is still loading', () => {
	test.each([
		['is used by its navigation', (app) => app.goto('/a'), ['/a v1'], ['/a']],
		['does not disturb another navigation', (app) => app.goto('/b'), ['/b v1'], ['/a', '/b']],
		[
			'is not used after an invalidation',
			(app) => app.change().then(() => app.goto('/a')),
			['/ v2', '/a v2'],
			['/a', '/', '/a']
		]
	])('%s', async (_, act, rendered, requests) => {
		const app = await openApp('/');
		app.hold('data /a');
		await preload(app, '/a');
		expect(app.router.loading).toBe(true);
		await act(app);
		await app.release('data /a');
		expect([app.rendered.slice(1), app.requests]).toEqual([rendered, requests]);
		expect(app.router.loading).toBe(false);
	});

	test('and then fails does not take a newer preload with it', async () => {
		const app = await openApp('/');
		app.failures = { '/a': 500 };
		app.hold('data /a');
		await preload(app, '/a');
		await preload(app, '/b');
		await app.release('data /a');
		await app.goto('/b');
		expect(app.requests).toEqual(['/a', '/b']);
	});
});

test.each([
	['a failure is tried again', { failures: { '/a': 500 } }, {}, '/a v1'],
	['a redirect is followed only on navigation', { redirects: { '/a': '/b' } }, {}, '/b v1'],
	['a guard is asked again', { guarded: ['/a'] }, { redirects: { '/a': '/login' } }, '/login v1'],
	['a guard that still agrees keeps the data', { guarded: ['/a'] }, { version: 2 }, '/a v1']
])('after a preload, %s', async (_, before, after, screen) => {
	const app = Object.assign(await openApp('/'), before);
	await preload(app, '/a');
	Object.assign(app, { failures: {}, redirects: {} }, after);
	await app.goto('/a');
	expect(app.rendered).toEqual(['/ v1', screen]);
});

test('preloadData says what it found, and refuses a URL with no route', async () => {
	const { router } = await openApp('/');
	const data = { path: '/a', version: 1 };
	expect(await router.preloadData('/a')).toEqual({ type: 'loaded', status: 200, data });
	await expect(router.preloadData('/server')).rejects.toThrow('no page of this app at http');
});

test('a preview is made once, and the page is then rendered with the same objects', async () => {
	const preview = vi.fn();
	const app = await openApp('/', { preview });
	await preload(app, '/a');
	await preload(app, '/a');
	await app.goto('/a');
	expect(preview).toHaveBeenCalledOnce();
	for (const name of ['url', 'params', 'route', 'data']) {
		expect(app.router.page[name]).toBe(preview.mock.calls[0][0].page[name]);
	}
});

test.each([
	['mousemove', 'hover', '/a', ['/a']],
	['mousemove', '', '/a', ['/a']],
	['mousemove', 'tap', '/a', []],
	['mousedown', 'tap', '/a', ['/a']],
	['touchstart', 'hover', '/a', ['/a']],
	['mousedown', 'off', '/a', []],
	['mousedown', 'tap', '/#part', []],
	['mousedown', 'tap', 'https://other.test/a', []]
])('%s with preload-data=%j on a link to %s requests %j', async (type, value, href, requests) => {
	const app = await openApp('/');
	app.link(href, { 'data-sveltekit-preload-data': value }).fire(type);
	await settle();
	expect(app.requests).toEqual(requests);
});
