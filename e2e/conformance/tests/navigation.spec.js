import {
	at,
	call,
	differs,
	differsUnder,
	expect,
	relative,
	started,
	test,
	watchDocument
} from '../harness.js';

const takeLog = (page) => page.evaluate(() => window.log.splice(0));
const historyLength = (page) => page.evaluate(() => history.length);
const ROUTE = '/navigation/[name]';

test.describe('@js', () => {
	test('listeners are told of each kind of navigation, in order', async ({ page, visit }) => {
		await visit('/navigation/a');
		await expect
			.poll(() => page.evaluate(() => window.log))
			.toEqual([expect.stringMatching(/^after enter \/navigation\/a/)]);
		await takeLog(page);
		const moves = [
			[() => page.click('#b'), 'link', 'a', 'b', ''],
			[() => page.goBack(), 'popstate', 'b', 'a', ' -1'],
			[() => call(page, 'goto', relative('/navigation/c')), 'goto', 'a', 'c', '']
		];
		for (const [move, type, from, to, delta] of moves) {
			await move();
			const trip = `${type} /navigation/${from} /navigation/${to} ${ROUTE}${delta}`;
			await expect.poll(() => page.evaluate(() => window.log.length)).toBe(4);
			expect(await takeLog(page)).toEqual([
				`before ${trip}`,
				`on ${from}`,
				`after ${trip}`,
				`finish ${to}`
			]);
		}
	});

	test('beforeNavigate cancels links, goto, Back and leaving', async ({ page, visit }) => {
		await visit('/navigation/a');
		await call(page, 'goto', relative('/navigation/c'));
		await takeLog(page);
		await page.evaluate(() => (window.block = true));
		await page.click('#b');
		await call(page, 'goto', relative('/navigation/b'));
		await page.click('#outside');
		await page.evaluate(() => history.back());
		await expect.poll(() => page.evaluate(() => window.log.length)).toBe(4);
		expect((await takeLog(page))[2]).toBe('before link /navigation/c /plain.txt unload');
		await expect(page).toHaveURL(at('/navigation/c'));
		await expect(page.locator('h1')).toHaveText('c');

		const dialog = page.waitForEvent('dialog');
		await page.close({ runBeforeUnload: true });
		expect((await dialog).type()).toBe('beforeunload');
		await (await dialog).accept();
	});

	test('onNavigate can start a view transition', async ({ page, visit }) => {
		await visit('/navigation/a');
		await page.evaluate(() => (window.transition = true));
		await page.click('#b');
		await expect.poll(() => page.evaluate(() => window.log)).toContain('transition b');
	});

	test('the newest navigation wins @server', async ({ page, visit, get }) => {
		const name = crypto.randomUUID();
		await visit('/stores/1');
		await page.evaluate(
			(path) => void (window.slow = window.app.goto(path)),
			at(`/load/slow/${name}`)
		);
		await expect(page.locator('#navigating')).toHaveText('goto');
		await expect(page.locator('#to')).toHaveText(`/load/slow/${name}`);
		await call(page, 'goto', '/stores/2');
		await get(`/gate/${name}`);
		await page.evaluate(() => window.slow);
		await expect(page.locator('h1')).toHaveText('2 /stores/2 200 guest false');
		await expect(page.locator('#navigating')).toHaveText('idle');
		await expect(page.locator('#to')).toHaveText('nowhere');
	});

	test('goto replaces entries, sets state, and refuses other origins', async ({ page, visit }) => {
		await visit('/navigation/a');
		const length = await historyLength(page);
		await call(page, 'goto', relative('/navigation/b'), { replaceState: true, state: { n: 1 } });
		await expect(page.locator('#state')).toHaveText('{"n":1} /navigation/b');
		expect(await historyLength(page)).toBe(length);
		await call(page, 'goto', relative('/navigation/c'));
		await expect(page.locator('#state')).toHaveText('{} /navigation/c');
		await page.goBack();
		await expect(page.locator('#state')).toHaveText('{"n":1} /navigation/b');
		for (const url of ['https://other.example/', 'javascript:window.pwned=1']) {
			await expect(call(page, 'goto', url)).rejects.toThrow();
		}
	});

	test('shallow routing changes state and URL, but not the page', async ({ page, visit }) => {
		differsUnder('hash');
		const state = page.locator('#state');
		await visit('/navigation/a');
		await call(page, 'pushState', '/navigation/modal', { open: true });
		await expect(page).toHaveURL(at('/navigation/modal'));
		await expect(state).toHaveText('{"open":true} /navigation/a');
		await call(page, 'replaceState', '', { open: 2 });
		await page.goBack();
		await expect(state).toHaveText('{} /navigation/a');
		await page.goForward();
		await expect(state).toHaveText('{"open":2} /navigation/a');

		await call(page, 'goto', '/routing/about');
		await page.goBack();
		await expect(state).toHaveText('{"open":2} /navigation/a');
		await call(page, 'refreshAll');
		await expect(state).toHaveText('{"open":2} /navigation/a');
		await call(page, 'invalidateAll');
		await expect(state).toHaveText('{} /navigation/a');

		await page.reload();
		await started(page);
		await expect(state).toHaveText('{} /navigation/modal');
		await page.goBack();
		await expect(state).toHaveText('{} /navigation/a');
	});

	for (const [query, kept] of [
		['', true],
		['&rel=external', false],
		['&data-sveltekit-reload', false],
		['&data-sveltekit-reload=false', true],
		['&target=_self', false]
	]) {
		test(`a link with "${query}" ${kept ? 'keeps' : 'replaces'} the document`, async ({
			page,
			visit
		}) => {
			await visit(`/link?to=/routing/about${query}`);
			const same = await watchDocument(page);
			await page.click('#link');
			await expect(page.locator('h1')).toHaveText('About');
			expect(await same()).toBe(kept);
		});
	}

	test('downloads, other targets, other origins and modified clicks are the browser’s', async ({
		page,
		visit
	}) => {
		await visit('/');
		const handled = await page.evaluate((href) => {
			const cases = [
				[{ download: '' }],
				[{ target: '_blank' }],
				[{ href: 'https://other.example/' }],
				[{ href: 'mailto:a@example.com' }],
				[{}, { ctrlKey: true }],
				[{}, { shiftKey: true }],
				[{}, { button: 1 }],
				[{}]
			];
			return cases.map(([attributes, init]) => {
				const link = document.querySelector('h1').appendChild(document.createElement('a'));
				for (const [name, value] of Object.entries({ href, ...attributes }))
					link.setAttribute(name, value);
				let prevented;
				const note = (event) => {
					prevented = event.defaultPrevented;
					event.preventDefault();
				};
				addEventListener('click', note, { once: true });
				link.dispatchEvent(new MouseEvent('click', { bubbles: true, cancelable: true, ...init }));
				return prevented;
			});
		}, at('/routing/about'));
		expect(handled).toEqual([...Array(7).fill(false), true]);
	});

	test('a link to an endpoint loads it @server', async ({ page, visit }) => {
		await visit('/link?to=/hooks/lookup');
		await page.click('#link');
		await expect(page.locator('body')).toHaveText(at('/routing/props/looked-up'));
	});

	test('data is preloaded on hover and on tap, and the click uses it @server', async ({
		page,
		visit,
		requests
	}) => {
		const data = () =>
			requests
				.filter((path) => path.includes('__data.json'))
				.map((path) => path.split('/__data')[0]);
		await visit('/preload');
		requests.length = 0;
		for (const id of ['off', 'tap', 'redirect']) await page.hover(`#${id}`);
		await expect.poll(data).toEqual(['/errors/redirect']);
		await page.dispatchEvent('#tap', 'mousedown');
		await expect.poll(data).toEqual(['/errors/redirect', '/load/types']);
		await expect(page).toHaveURL(at('/preload'));
		await page.hover('#hover');
		await expect.poll(data).toHaveLength(3);
		await page.click('#hover');
		await expect(page.locator('#data')).toContainText('child');
		expect(data()).toHaveLength(3);
	});

	test('code is preloaded at once, or when its link comes into view', async ({ page, visit }) => {
		await visit('/preload');
		await expect.poll(() => page.evaluate(() => window.log)).toEqual(['eager code']);
		await page.locator('#far').scrollIntoViewIfNeeded();
		await expect
			.poll(() => page.evaluate(() => window.log))
			.toEqual(['eager code', 'viewport code']);
	});

	test('preloadData and preloadCode load without navigating @server', async ({ page, visit }) => {
		await visit('/');
		expect(await call(page, 'preloadData', '/load/merge')).toMatchObject({
			type: 'loaded',
			status: 200,
			data: { c: 'page', user: 'guest' }
		});
		expect(await call(page, 'preloadData', '/errors/redirect')).toEqual({
			type: 'redirect',
			location: at('/routing/about')
		});

		await call(page, 'preloadCode', '/preload/eager');
		expect(await takeLog(page)).toEqual(['eager code']);
		await expect(page.locator('h1')).toHaveText('Home');
	});

	test('an invalidation drops what was preloaded @server', async ({ page, visit, requests }) => {
		await visit('/');
		await call(page, 'preloadData', '/load/merge');
		await call(page, 'invalidateAll');
		await call(page, 'goto', '/load/merge');
		expect(requests.filter((path) => path.startsWith('/load/merge/__data'))).toHaveLength(2);
	});

	test('updated.check() says whether a newer build is deployed @built', async ({ page, visit }) => {
		await visit('/stores/1');
		expect(await call(page, 'check')).toBe(false);
		await page.route('**/_app/version.json', (route) =>
			route.fulfill({ json: { version: 'newer' } })
		);
		expect(await call(page, 'check')).toBe(true);
		await expect(page.locator('h1')).toHaveText(/true$/);
	});
});

differs('`preloadData` gives the status of a page that fails', '@js', async ({ page, visit }) => {
	await visit('/');
	expect(await call(page, 'preloadData', '/errors/expected')).toMatchObject({
		type: 'loaded',
		status: 418
	});
});

differs('The first `afterNavigate` knows its route', '@js @ssr', async ({ page, visit }) => {
	await visit('/navigation/a');
	await page.waitForFunction(() => window.log.length > 0);
	expect(await takeLog(page)).toEqual([`after enter /navigation/a ${ROUTE}`]);
});
