import { describe, expect, test } from 'vitest';
import { openApp, settle, useFakeBrowser } from '../../test/fake-app.js';

useFakeBrowser();

const openAtB = () => openApp('/', { paths: ['/a', '/b'] });

describe('Back and Forward', () => {
	test('bring back the scroll position, the snapshot and the state of an entry', async () => {
		const app = await openApp('/');
		await app.goto('/a', { state: { tab: 2 } });
		app.window.scrollTo(0, 300);
		app.typed = 'draft';
		await app.goto('/b');
		app.typed = '';
		await app.go(-1);
		expect([app.window.scrollY, app.typed, app.router.page.state]).toEqual([
			300,
			'draft',
			{ tab: 2 }
		]);
		expect(app.tab.history).toBe('/ [/a] /b');
	});

	test.each([-1, -2])('by %i are undone when a listener cancels', async (delta) => {
		const app = await openAtB();
		const asked = [];
		app.router.listeners.before.add((navigation) => {
			asked.push(navigation.delta);
			navigation.cancel();
		});
		await app.go(delta);
		expect([app.tab.history, app.rendered, app.requests]).toEqual(['/ /a [/b]', ['/b v1'], []]);
		expect(asked).toEqual([delta]);
	});

	test('that are cancelled do not stop a navigation that was loading', async () => {
		const app = await openAtB();
		app.hold('data /c');
		await app.goto('/c');
		app.router.listeners.before.add(({ cancel }) => cancel());
		await app.go(-1);
		await app.release('data /c');
		expect([app.screen, app.tab.history]).toEqual(['/c v1', '/ /a /b [/c]']);
	});

	const shallow = (app) => app.router.shallow('/photo', { open: true });
	test.each([
		['match /a', 'Forward', (app) => app.go(1), [], '/ /a [/b]'],
		['data /a', 'Forward', (app) => app.go(1), [], '/ /a [/b]'],
		['match /a', 'Back', (app) => app.go(-1), ['/ v1'], '[/] /a /b'],
		['data /a', 'Back', (app) => app.go(-1), ['/ v1'], '[/] /a /b'],
		['data /a', 'goto', (app) => app.goto('/c'), ['/c v1'], '/ /a [/c]'],
		['data /a', 'pushState', shallow, ['/b v1', '/a v1'], '/ [/a] /b']
	])('a slow Back is at %s when %s comes', async (step, _, act, rendered, history) => {
		const app = await openAtB();
		app.hold(step);
		await app.go(-1);
		expect(app.router.shownUrl().pathname).toBe('/b');
		await act(app);
		await app.release(step);
		expect([app.rendered.slice(1), app.tab.history]).toEqual([rendered, history]);
		expect(app.navigating.at(-1) ?? null).toBe(null);
		expect(app.router.shownUrl()).toBeUndefined();
	});

	test('to a page that now redirects replace its entry', async () => {
		const app = await openAtB();
		app.redirects = { '/a': '/login' };
		await app.go(-1);
		expect([app.screen, app.tab.history]).toEqual(['/login v1', '/ [/login] /b']);
	});
});

describe('shallow routing', () => {
	test('changes the state and the address, and loads nothing', async () => {
		const app = await openApp('/');
		const seen = () => [app.tab.history, app.router.page.url.pathname, app.router.page.state];
		app.router.shallow('/photo', { photo: 1 });
		expect(seen()).toEqual(['/ [/photo]', '/', { photo: 1 }]);
		app.router.shallow('', { photo: 2 }, { replace: true });
		await app.go(-1);
		expect(seen()).toEqual(['[/] /photo', '/', {}]);
		await app.go(1);
		expect(seen()).toEqual(['/ [/photo]', '/', { photo: 2 }]);
		expect([app.requests, app.completions]).toEqual([[], []]);
	});

	test.each([
		['/photo', '/ v1'],
		['?photo=1', '/?photo=1 v1']
	])('Back from another page to the entry %s shows %s', async (url, screen) => {
		const app = await openApp('/');
		app.router.shallow(url, { photo: 1 });
		await app.goto('/a');
		await app.go(-1);
		expect([app.screen, app.router.page.state]).toEqual([screen, { photo: 1 }]);
	});

	test('Back does not bring back a state that an invalidation cleared', async () => {
		const app = await openApp('/');
		app.router.shallow('', { first: true });
		await app.change();
		app.router.shallow('', { second: true });
		await app.go(-1);
		expect(app.router.page.state).toEqual({});
	});
});

describe('an entry that shows the same page aborts a navigation that is loading', () => {
	test.each([
		['a link to a hash', (app) => app.click('#part'), '/ /photo [/photo#part]'],
		['Back to a shallow entry', (app) => app.go(-1), '[/] /photo']
	])('%s', async (_, act, history) => {
		const app = await openApp('/');
		app.router.shallow('/photo', {});
		app.hold('data /a');
		await app.goto('/a');
		await act(app);
		await app.release('data /a');
		expect([app.router.page.url.pathname, app.tab.history]).toEqual(['/', history]);
		expect(app.completions).toEqual(['/a aborted']);
	});
});

test.each([
	[{}, '/ /a [/a#part]', '/a v1'],
	[{ 'data-sveltekit-replacestate': '' }, '/ [/a#part]', '/ v1']
])('a link to a hash with %j keeps the page and its state', async (attributes, history, back) => {
	const app = await openApp('/');
	await app.goto('/a', { state: { tab: 2 } });
	await app.click('#part', attributes);
	expect([app.screen, app.tab.history, app.requests]).toEqual(['/a#part v1', history, ['/a']]);
	expect(app.router.page.state).toEqual({ tab: 2 });
	await app.go(-1);
	expect(app.screen).toBe(back);
});

describe('a reload', () => {
	test('keeps the scroll positions and snapshots of this entry and of the others', async () => {
		const before = await openApp('/');
		before.typed = 'first';
		before.window.scrollTo(0, 100);
		await before.goto('/a');
		before.typed = 'second';
		before.window.scrollTo(0, 200);
		const app = await openApp(before.tab);
		expect([app.typed, app.window.scrollY, app.tab.history]).toEqual(['second', 200, '/ [/a]']);
		await app.go(-1);
		expect([app.screen, app.typed, app.window.scrollY]).toEqual(['/ v1', 'first', 100]);
	});

	test.each([
		['', '/ v1', []],
		['/photo', '/photo v1', ['/']]
	])('at the shallow entry %j shows %s with no state', async (url, screen, requestsOfBack) => {
		const before = await openApp('/');
		before.router.shallow(url, { photo: 1 });
		const app = await openApp(before.tab);
		expect([app.screen, app.router.page.state]).toEqual([screen, {}]);
		await app.go(-1);
		expect([app.screen, app.requests]).toEqual(['/ v1', requestsOfBack]);
	});

	test("makes a shallow entry's own URL its page from then on", async () => {
		const before = await openApp('/');
		before.router.shallow('/photo', { photo: 1 });
		const app = await openApp(before.tab, { paths: ['/a'] });
		await app.go(-1);
		expect([app.screen, app.router.page.state]).toEqual(['/photo v1', {}]);
	});
});

describe('leaving the document', () => {
	const unload = (app) => app.window.dispatchEvent(new Event('beforeunload', { cancelable: true }));

	test('asks the listeners once for an external link, and again if the page lives on', async () => {
		const app = await openApp('/');
		const asked = [];
		app.router.listeners.before.add(({ type }) => asked.push(type));
		await app.click('https://other.test/');
		unload(app);
		expect([asked, app.tab.pageLoads]).toEqual([['link'], ['https://other.test/']]);
		unload(app);
		expect(asked).toEqual(['link', 'leave']);
	});

	test('can be cancelled', async () => {
		const app = await openApp('/');
		app.router.listeners.before.add(({ cancel }) => cancel());
		await app.click('https://other.test/');
		expect([app.tab.pageLoads, unload(app)]).toEqual([[], false]);
	});

	test('and coming back from the back/forward cache ends the navigation that was loading', async () => {
		const app = await openApp('/');
		app.hold('data /a');
		await app.goto('/a');
		app.window.dispatchEvent(Object.assign(new Event('pageshow'), { persisted: true }));
		await settle();
		expect([app.completions, app.navigating]).toEqual([['/a aborted'], ['/a', null]]);
	});
});

test('a stopped router leaves links and history to the browser', async () => {
	const app = await openAtB();
	app.router.stop();
	await app.go(-1);
	await app.click('/c');
	expect([app.rendered, app.tab.pageLoads]).toEqual([['/b v1'], ['/c']]);
});
