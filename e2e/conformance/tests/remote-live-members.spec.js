import { call, differs, expect, test } from '../harness.js';
import { EXPERIMENTAL, remoteCalls } from './experimental-app.js';
import { expectInPage, openLab } from './remote-lab.js';

test.use(EXPERIMENTAL);

const streamsIn = (requests) => remoteCalls(requests).filter((name) => name === 'feed').length;
const tell = (page, order) => page.evaluate((order) => window.lab.tell(order), order);

async function expectConnected(page, value) {
	await expectInPage(page, '[lab.live.connected, lab.live.current]', [true, value]);
	// `tell` reaches a generator only once it has started.
	await expectInPage(page, 'lab.streams()', { open: 1 });
}

/** Reaches the page by a navigation, so that the server draws nothing of it. */
async function navigateTo(page, visit, path = '/live/members') {
	await visit('/');
	await call(page, 'goto', path);
	await page.waitForFunction('window.lab');
}

test('a live query that is not awaited is drawn as loading @nojs', async ({ page, visit }) => {
	await visit('/live/members');
	await expect(page.locator('p')).toHaveText('false true false false');
});

test.describe('the members of a live query @js', () => {
	test('follow its stream, and each reruns only its own readers', async ({
		page,
		visit,
		requests
	}) => {
		await navigateTo(page, visit);
		await expectConnected(page, 0);
		for (const order of [1, 1]) await tell(page, order);
		await expectConnected(page, 1);
		await tell(page, 'end');
		await expectInPage(page, 'lab.history', {
			current: [null, 0, 1],
			ready: [false, true],
			loading: [true, false],
			error: [null],
			connected: [false, true, false],
			done: [false, true]
		});
		expect(await page.evaluate('lab.streams()')).toEqual({ starts: 1, open: 0 });
		expect(streamsIn(requests)).toBe(1);
	});

	test('start from the server’s value at hydration', async ({ page, requests }) => {
		await openLab(page, '/live/awaited');
		await expectConnected(page, 0);
		await tell(page, 1);
		await expectInPage(page, 'lab.history.value', [0, 1]);
		expect(await page.evaluate('lab.streams()')).toEqual({ starts: 2, open: 1 });
		expect(streamsIn(requests)).toBe(1);
	});

	for (const [order, status, message] of [
		['fail', 410, 'gone'],
		['crash', 500, 'handled broken']
	]) {
		test(`keep the last value after a ${status}, until \`reconnect\``, async ({
			page,
			visit,
			requests
		}) => {
			await navigateTo(page, visit);
			await expectConnected(page, 0);
			await tell(page, order);
			await expectInPage(page, '[lab.live.done, lab.live.current]', [true, 0]);
			expect(await page.evaluate('lab.live.catch(({ status }) => status)')).toBe(status);
			await page.evaluate('lab.live.reconnect()');
			await expectInPage(page, 'lab.history', {
				current: [null, 0],
				loading: [true, false],
				error: [null, message, null],
				connected: [false, true, false, true],
				done: [false, true, false]
			});
			expect(streamsIn(requests)).toBe(2);
		});
	}

	for (const [name, error] of [
		['missing', 'no feed'],
		['empty', 'other']
	]) {
		test(`tell of a stream that is ${name}`, async ({ page, visit, requests }) => {
			await navigateTo(page, visit, `/live/members?name=${name}`);
			await expectInPage(page, 'lab.history', {
				current: [null],
				ready: [false],
				loading: [true, false],
				error: [null, error],
				connected: [false, true, false],
				done: [false, true]
			});
			expect(streamsIn(requests)).toBe(1);
		});
	}

	test('follow a redirect', async ({ page, visit }) => {
		await navigateTo(page, visit);
		await expectConnected(page, 0);
		await tell(page, 'away');
		await expect(page).toHaveURL('/?from=feed');
	});

	test('include those of a promise', async ({ page, visit }) => {
		await navigateTo(page, visit);
		const seen = await page.evaluate(async () => {
			const { live, feed } = window.lab;
			let ends = 0;
			const values = [await live.then((value) => value + 1), await live.finally(() => (ends += 1))];
			return [...values, ends, await feed('missing').catch(({ status }) => status)];
		});
		expect(seen).toEqual([1, 0, 1, 404]);
	});

	test('let several loops share one stream, each new value once', async ({
		page,
		visit,
		requests
	}) => {
		await navigateTo(page, visit);
		await expectConnected(page, 0);
		await page.evaluate(() => {
			window.log = { all: [], some: [] };
			async function follow(seen, last) {
				for await (const value of window.lab.feed('a')) if (seen.push(value) === last) break;
			}
			follow(window.log.all).catch(({ status }) => window.log.all.push(status));
			void follow(window.log.some, 2);
		});
		for (const value of [1, 1, 2]) {
			await tell(page, value);
			await expectInPage(page, 'log.all.at(-1)', value);
		}
		await tell(page, 'fail');
		await expectInPage(page, 'log', { all: [0, 1, 2, 410], some: [0, 1] });
		expect(streamsIn(requests)).toBe(1);
	});

	test('work on the server, where awaiting twice is one run', async ({ page, visit }) => {
		await navigateTo(page, visit);
		await expectConnected(page, 0);
		expect(await page.evaluate('lab.firstOnServer()')).toEqual([0, 0, 0]);
		await expectInPage(page, 'lab.streams()', { starts: 3 });
	});
});

test.describe('a live query connects again @js', () => {
	test('at `reconnect`, with its value still shown', async ({ page, visit, requests }) => {
		await navigateTo(page, visit);
		await expectConnected(page, 0);
		await page.evaluate('lab.change({ value: 5 })');
		await page.evaluate('lab.live.reconnect()');
		await expectInPage(page, 'lab.history', {
			current: [null, 0, 5],
			loading: [true, false],
			connected: [false, true, false, true]
		});
		await expectInPage(page, 'lab.streams()', { starts: 2, open: 1 });
		expect(streamsIn(requests)).toBe(2);
	});

	for (const [how, mutation] of [
		['`reconnect` in a command', "lab.change({ value: 5, then: 'reconnect' })"],
		['`reconnectAll`', "lab.change({ value: 5, then: 'all' }).updates(lab.feed)"],
		['a loop over `requested`', "lab.change({ value: 5, then: 'each' }).updates(lab.live)"]
	]) {
		test(`at ${how}, whose answer has the new value`, async ({ page, visit, requests }) => {
			await navigateTo(page, visit);
			await expectConnected(page, 0);
			expect(await page.evaluate(`${mutation}.then(() => lab.live.current)`)).toBe(5);
			await expectInPage(page, 'lab.streams()', { starts: 3, open: 1 });
			await expectInPage(page, 'lab.history', { current: [null, 0, 5], loading: [true, false] });
			expect(streamsIn(requests)).toBe(2);
		});
	}

	test('at `invalidateAll`, `refreshAll` and a form', async ({ page, requests }) => {
		await openLab(page, '/live/awaited');
		await expectConnected(page, 0);
		for (const [value, name] of [
			[5, 'invalidateAll'],
			[6, 'refreshAll']
		]) {
			await page.evaluate((value) => window.lab.change({ value }), value);
			await call(page, name);
			await expectConnected(page, value);
		}
		await page.click('button');
		await expectInPage(page, 'lab.history.value', [0, 5, 6, 7]);
		expect(streamsIn(requests)).toBe(4);
	});

	test('once online, and `invalidateAll` while offline leaves the page as it is', async ({
		page,
		context,
		requests
	}) => {
		await openLab(page, '/live/awaited');
		await expectConnected(page, 0);
		await context.setOffline(true);
		await call(page, 'invalidateAll');
		await expectInPage(page, '[lab.live.connected, lab.live.loading, !!lab.live.error]', [
			false,
			false,
			false
		]);
		await expect(page.locator('h1')).toHaveText('0');
		await context.setOffline(false);
		await expectInPage(page, 'lab.streams().catch(() => ({}))', { starts: 3 });
		await tell(page, 3);
		await expectInPage(page, 'lab.history.value', [0, 3]);
		expect(streamsIn(requests)).toBe(3);
	});

	test('once online, though `reconnect` has rejected', async ({ page, visit, context }) => {
		await navigateTo(page, visit);
		await expectConnected(page, 0);
		await context.setOffline(true);
		await expectInPage(page, 'lab.live.connected', false);
		await expect(page.evaluate('lab.live.reconnect()')).rejects.toThrow();
		await context.setOffline(false);
		await expectInPage(page, 'lab.history', {
			current: [null, 0],
			error: [null],
			connected: [false, true, false, true]
		});
	});

	differs('a live query outlasts a server’s restart', '', async ({ page }) => {
		await openLab(page, '/live/awaited');
		await expectConnected(page, 0);
		await page.evaluate('lab.change({ value: 5 })');
		await page.route(/\/feed\?/, (route) => route.fulfill({ status: 502 }), { times: 1 });
		await call(page, 'invalidateAll');
		await expect(page.locator('h1')).toHaveText('5', { timeout: 5000 });
	});
});
