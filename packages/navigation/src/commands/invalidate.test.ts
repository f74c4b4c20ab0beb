import { describe, expect, test } from 'vitest';
import { createApp, openApp, settle, useFakeBrowser } from '../../test/fake-app.js';

useFakeBrowser();

test.each([
	['its resource', ['app:data'], ['/']],
	['everything', [undefined], ['/']],
	['a function that accepts its resource', [(url) => url.protocol === 'app:'], ['/']],
	['another resource', ['app:other'], []],
	['several things in one tick', ['app:data', undefined, 'app:data'], ['/']]
])('invalidating %s reruns a load at most once', async (_, resources, requests) => {
	const app = await openApp('/');
	app.version = 2;
	for (const resource of resources) void app.router.invalidate(resource);
	await settle();
	expect(app.requests).toEqual(requests);
	expect(app.rendered).toEqual(['/ v1', ...requests.map(() => '/ v2')]);
	expect([app.tab.history, app.navigating]).toEqual(['[/]', []]);
});

test.each([
	[undefined, {}],
	[{ keepState: true }, { open: true }]
])('with the options %j, page.state becomes %j', async (options, state) => {
	const app = await openApp('/');
	app.router.shallow('', { open: true });
	await app.change(options);
	expect(app.router.page.state).toEqual(state);
});

test('an older answer does not replace a newer one', async () => {
	const app = await openApp('/');
	app.hold('data /');
	await app.change();
	await app.change();
	await app.release('data /');
	expect(app.rendered).toEqual(['/ v1', '/ v3']);
});

test('a load that now redirects replaces the entry', async () => {
	const app = await openApp('/', { paths: ['/a'] });
	app.redirects = { '/a': '/login' };
	await app.change();
	expect([app.screen, app.tab.history]).toEqual(['/login v2', '/ [/login]']);
});

describe('an invalidation never cancels a navigation, and is never lost', () => {
	test.each([
		['match /a', ['/ v2', '/a v2']],
		['data /a', ['/a v1', '/a v2']],
		['render /a', ['/a v1', '/a v2']]
	])('when it comes while the navigation is at %s', async (step, rendered) => {
		const app = await openApp('/');
		app.hold(step);
		await app.goto('/a');
		await app.change();
		await app.release(step);
		expect(app.rendered.slice(1)).toEqual(rendered);
		expect(app.completions).toEqual(['/a done']);
	});

	test.each([[['data /', 'data /a']], [['data /a', 'data /']]])(
		'when it came first, and they pass %j',
		async (steps) => {
			const app = await openApp('/');
			app.hold(...steps);
			await app.change();
			await app.goto('/a', { state: { from: 'goto' } });
			for (const step of steps) await app.release(step);
			expect(app.rendered).toEqual(['/ v1', '/a v2']);
			expect(app.requests).toEqual(['/', '/a']);
			expect(app.router.page.state).toEqual({ from: 'goto' });
		}
	);

	test('when its own load redirects during the navigation', async () => {
		const app = await openApp('/');
		app.redirects = { '/': '/login' };
		app.hold('data /', 'data /a');
		await app.change();
		await app.goto('/a');
		await app.release('data /');
		await app.release('data /a');
		expect([app.rendered, app.tab.history]).toEqual([['/ v1', '/a v2'], '/ [/a]']);
	});

	test('when it came with a goto that is then given up', async () => {
		const app = await openApp('/');
		app.hold('render /a', 'data /b');
		await app.goto('/a');
		app.version = 2;
		await app.goto('/b', { invalidateAll: true });
		await app.release('render /a');
		await app.click('#x');
		await app.release('data /b');
		expect(app.screen).toBe('/a#x v2');
	});

	test('when it comes while the first page loads', async () => {
		const app = createApp('/');
		app.hold('data /');
		void app.router.start();
		await settle();
		await app.change();
		await app.release('data /');
		expect(app.rendered).toEqual(['/ v1', '/ v2']);
	});
});

test.each([
	['goes ahead', false, ['/']],
	['is cancelled', true, []]
])(
	'goto with invalidateAll that %s leaves no invalidation behind',
	async (_, cancels, requests) => {
		const app = await openApp('/');
		const listener = ({ cancel }) => cancels && cancel();
		app.router.listeners.before.add(listener);
		await app.goto('/', { invalidateAll: true });
		app.router.listeners.before.delete(listener);
		expect(app.requests).toEqual(requests);
		await app.goto('/');
		expect(app.requests).toEqual(requests);
	}
);
