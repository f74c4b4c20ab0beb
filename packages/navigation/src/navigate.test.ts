import { describe, expect, test, vi } from 'vitest';
import { createApp, openApp, settle, useFakeBrowser } from '../test/fake-app.js';

useFakeBrowser();

describe('one navigation', () => {
	test('calls the listeners in order, around the history, the rendering and the scroll', async () => {
		const app = await openApp('/');
		const seen = [];
		const note = (name) => () =>
			void seen.push([
				name,
				app.tab.history,
				app.screen,
				app.window.scrollY,
				app.navigating.at(-1)
			]);
		app.window.scrollTo(0, 300);
		app.router.listeners.before.add(note('before'));
		app.router.listeners.during.add(() => (note('during')(), note('returned')));
		app.router.listeners.after.add(note('after'));
		await app.goto('/a');
		expect(seen).toEqual([
			['before', '[/]', '/ v1', 300, undefined],
			['during', '/ [/a]', '/ v1', 300, '/a'],
			['after', '/ [/a]', '/a v1', 0, '/a'],
			['returned', '/ [/a]', '/a v1', 0, '/a']
		]);
		expect(app.navigating).toEqual(['/a', null]);
		expect(app.completions).toEqual(['/a done']);
	});

	test('is rendered only when onNavigate has resolved', async () => {
		const app = await openApp('/');
		const { promise, resolve } = Promise.withResolvers();
		app.router.listeners.during.add(() => promise);
		await app.goto('/a');
		expect(app.screen).toBe('/ v1');
		resolve();
		await settle();
		expect(app.screen).toBe('/a v1');
	});

	test('goes on when a listener throws', async () => {
		const app = await openApp('/');
		const logged = vi.spyOn(console, 'error').mockImplementation(() => {});
		for (const listeners of Object.values(app.router.listeners)) {
			listeners.add(() => JSON.parse('{'));
		}
		await app.goto('/a');
		expect(app.completions).toEqual(['/a done']);
		expect(logged).toHaveBeenCalledTimes(3);
	});

	test('ends, and rejects, when the renderer throws', async () => {
		const app = await openApp('/');
		app.options.render = () => Promise.reject(new Error('Broken'));
		const rejected = expect(app.router.goto('/a')).rejects.toThrow('Broken');
		await settle();
		await rejected;
		expect(app.navigating).toEqual(['/a', null]);
	});

	test.each([
		['goes to the top', {}, false, 0],
		['stays with noScroll', { noScroll: true }, false, 300],
		['stays when the app disables scroll handling', {}, true, 300]
	])('%s, and the next one goes to the top', async (_, options, disable, y) => {
		const app = await openApp('/');
		app.window.scrollTo(0, 300);
		app.hold('render /a');
		await app.goto('/a', options);
		if (disable) app.router.disableScrollHandling();
		await app.release('render /a');
		expect(app.window.scrollY).toBe(y);
		await app.goto('/b');
		expect(app.window.scrollY).toBe(0);
	});

	test.each([
		[{}, 'body'],
		[{ keepFocus: true }, 'a']
	])('with %j leaves the focus on <%s>', async (options, name) => {
		const app = await openApp('/');
		app.link('/a').focus();
		await app.goto('/a', options);
		expect(app.window.document.activeElement.localName).toBe(name);
	});

	test('announces the title to screen readers', async () => {
		const app = await openApp('/');
		const region = app.window.document.getElementById('svelte-announcer');
		expect(region.textContent).toBeUndefined();
		app.window.document.title = 'About';
		await app.goto('/a');
		expect(region.textContent).toBe('About');
	});

	test.each([
		['a load that fails', '/broken', { outdated: false }, '/broken 418', []],
		['a load that fails after a deploy', '/broken', { outdated: true }, '/ v1', ['/broken']],
		['a URL with no route', '/server', { outdated: false }, '/ v1', ['/server']]
	])('shows an error or leaves for %s', async (_, path, { outdated }, screen, pageLoads) => {
		const app = await openApp('/', { isOutdated: () => outdated });
		app.failures = { '/broken': 418 };
		await app.goto(path);
		expect([app.screen, app.tab.pageLoads]).toEqual([screen, pageLoads]);
		expect(app.navigating.at(-1)).toBe(null);
	});

	test.each(['https://other.test/', 'javascript:alert(1)'])('goto refuses %s', async (url) => {
		const app = await openApp('/');
		await expect(app.router.goto(url)).rejects.toThrow(`${url} is external`);
		expect(app.tab.pageLoads).toEqual([]);
	});
});

describe('of two navigations, the newer wins', () => {
	const ONLY_B = { rendered: ['/b v1'], history: '/ [/b]' };
	const BOTH = { rendered: ['/a v1', '/b v1'], history: '/ /a [/b]' };
	const ABORTED = ['/a aborted', '/b done'];

	// Each row holds the two navigations at a step, and releases them in the order given.
	test.each([
		[['match /a', 'match /b'], ONLY_B, ['/b done']],
		[['match /b', 'match /a'], ONLY_B, ['/b done']],
		[['match /a', 'data /b'], ONLY_B, ['/b done']],
		[['data /b', 'match /a'], ONLY_B, ['/b done']],
		[['data /a', 'data /b'], ONLY_B, ABORTED],
		[['data /b', 'data /a'], ONLY_B, ABORTED],
		[['data /a', 'render /b'], ONLY_B, ABORTED],
		[['render /b', 'data /a'], ONLY_B, ABORTED],
		[['match /b', 'data /a'], ONLY_B, ABORTED],
		// The newer one may still be cancelled while it looks for its route, so the older one goes on.
		[['data /a', 'match /b'], BOTH, ['/a done', '/b done']],
		[['render /a', 'data /b'], BOTH, ABORTED],
		[['data /b', 'render /a'], BOTH, ABORTED],
		[['render /a', 'render /b'], BOTH, ABORTED],
		[['render /b', 'render /a'], BOTH, ABORTED]
	])('when they pass %j', async (steps, { rendered, history }, completions) => {
		const app = await openApp('/');
		const finished = [];
		app.router.listeners.after.add(({ to }) => finished.push(`${to.url.pathname} done`));
		app.hold(...steps);
		await app.goto('/a');
		await app.goto('/b');
		for (const step of steps) await app.release(step);
		expect(app.rendered.slice(1)).toEqual(rendered);
		expect(app.tab.history).toBe(history);
		expect(app.completions).toEqual(completions);
		expect(finished).toEqual(completions.filter((one) => one.endsWith('done')));
		expect(app.navigating.slice(-2)).toEqual(['/b', null]);
	});

	test('when the older waits for onNavigate', async () => {
		const app = await openApp('/');
		const { promise, resolve } = Promise.withResolvers();
		app.router.listeners.during.add(({ to }) => (to.url.pathname === '/a' ? promise : undefined));
		await app.goto('/a');
		await app.goto('/b');
		resolve();
		await settle();
		expect(app.rendered).toEqual(['/ v1', '/b v1']);
	});

	test('unless it is cancelled', async () => {
		const app = await openApp('/');
		app.hold('data /a');
		await app.goto('/a');
		app.router.listeners.before.add(({ cancel }) => cancel());
		await app.goto('/b');
		await app.release('data /a');
		expect([app.screen, app.tab.history, app.requests]).toEqual(['/a v1', '/ [/a]', ['/a']]);
	});

	test('also when beforeNavigate started it, and that does not loop', async () => {
		const app = await openApp('/');
		const asked = [];
		app.router.listeners.before.add(({ to, cancel }) => {
			if (asked.push(to.url.pathname) > 5) return cancel();
			void app.router.goto('/login');
		});
		await app.goto('/a');
		expect([app.screen, asked]).toEqual(['/login v1', ['/a', '/login']]);
	});

	test('and a first page that navigates as it mounts has still been entered', async () => {
		const app = createApp('/');
		const finished = [];
		app.router.listeners.after.add(({ type }) => finished.push(type));
		app.hold('render /');
		void app.router.start();
		await settle();
		await app.goto('/a');
		await app.release('render /');
		expect(finished).toEqual(['enter', 'goto']);
	});
});

describe('a redirect', () => {
	test.each([
		['adds one entry', '/old', { '/old': '/new' }, '/ [/new]'],
		['may redirect again', '/old', { '/old': '/a', '/a': '/new' }, '/ [/new]'],
		['keeps the hash', '/old#part', { '/old': '/new' }, '/ [/new#part]'],
		['may have its own hash', '/old#part', { '/old': '/new#own' }, '/ [/new#own]']
	])('%s, and listeners are asked once', async (_, path, redirects, history) => {
		const app = await openApp('/');
		const before = vi.fn();
		app.router.listeners.before.add(before);
		app.redirects = redirects;
		await app.goto(path);
		expect(app.tab.history).toBe(history);
		expect(app.rendered).toHaveLength(2);
		expect(app.completions.at(-1)).toBe('/old done');
		expect(before).toHaveBeenCalledOnce();
	});

	test.each(['https://other.test/', '/server'])(
		'to %s is left to the browser',
		async (location) => {
			const app = await openApp('/');
			app.redirects = { '/old': location };
			await app.goto('/old');
			expect([app.screen, app.tab.pageLoads]).toEqual(['/ v1', [location]]);
		}
	);

	test('in a loop ends at the error page', async () => {
		const app = await openApp('/');
		app.redirects = { '/a': '/b', '/b': '/a' };
		await app.goto('/a');
		expect(app.router.page.error).toEqual({ message: 'Redirect loop' });
		expect(app.requests).toHaveLength(21);
	});

	test.each([
		[['data /old', 'data /b']],
		[['data /b', 'data /old']],
		[['match /new', 'data /b']],
		[['data /b', 'match /new']],
		[['data /new', 'data /b']],
		[['data /b', 'data /new']]
	])('loses to a newer navigation, when they pass %j', async (steps) => {
		const app = await openApp('/');
		app.redirects = { '/old': '/new' };
		app.hold(...steps);
		await app.goto('/old');
		await app.goto('/b');
		for (const step of steps) await app.release(step);
		expect([app.rendered, app.tab.history]).toEqual([['/ v1', '/b v1'], '/ [/b]']);
	});

	test('does not displace a newer navigation that is still looking for its route', async () => {
		const app = await openApp('/');
		app.redirects = { '/old': '/new' };
		app.hold('data /old', 'match /b');
		await app.goto('/old');
		await app.goto('/b');
		await app.release('data /old');
		await app.release('match /b');
		expect(app.screen).toBe('/b v1');
	});
});

describe('hydration', () => {
	const page = { type: 'data', data: { path: '/', version: 0 }, uses: {} };
	const hydration = { nodes: [0, 2], data: [null, page], route: '/', params: {}, form: 'sent' };

	test.each([
		['takes over the page', () => ({}), { status: 200, form: 'sent' }, true],
		['renders anew if code fails', () => JSON.parse('{'), { status: 500, form: null }, false]
	])('%s, and asks the server nothing', async (_, leaf, expected, hydrate) => {
		const render = vi.fn();
		const app = createApp('/', { render, node: (index) => (index === 2 ? leaf() : {}) });
		await app.router.start(hydration);
		expect(render.mock.calls).toMatchObject([[{ page: expected }, hydrate]]);
		expect([app.requests, app.tab.history]).toEqual([[], '[/]']);
	});
});
