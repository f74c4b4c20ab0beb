import { setTimeout as delay } from 'node:timers/promises';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { openStarted, useBrowser } from '../support/browser.js';
import { FULL, seeded, useApp } from './setup.js';

const newPage = useBrowser();
const app = useApp();
let server;
beforeAll(async () => void (server = await app.current.start()));
afterAll(() => server.stop());

/** What a URL shows when all goes well. */
function rightPage(address) {
	const { pathname, searchParams } = new URL(address, server.origin);
	const [, , kind, id] = pathname.split('/');
	if (id === 'gone') return { heading: 'error 410', status: 410, params: { id } };
	return {
		heading: kind === 'plain' ? `plain ${id}` : `item ${id} ${searchParams.get('q')}`,
		status: 200,
		params: { id }
	};
}

function read() {
	const text = (selector) => document.querySelector(selector)?.textContent;
	return {
		address: location.pathname + location.search,
		heading: text('h1'),
		count: text('#count'),
		work: window.work,
		...JSON.parse(text('output') ?? '{}')
	};
}

/** Runs in each document before its own code, and counts the work that may still change the page. */
function countWork() {
	const { fetch } = window;
	Object.assign(window, { work: 0, begun: 0 });
	window.begin = () => {
		window.work += 1;
		window.begun += 1;
		// Once the app has taken the outcome.
		return () => void setTimeout(() => (window.work -= 1));
	};
	window.fetch = async (...args) => {
		const end = window.begin();
		try {
			const response = await fetch(...args);
			await response.clone().arrayBuffer();
			return response;
		} finally {
			end();
		}
	};
	window.navigation.addEventListener('navigate', ({ destination }) => {
		if (!destination.sameDocument) window.begin();
	});
	new MutationObserver((changes) => {
		for (const node of changes.flatMap(({ addedNodes }) => [...addedNodes]))
			if (node.rel === 'modulepreload') node.onload = node.onerror = window.begin();
	}).observe(document, { childList: true, subtree: true });
}

/** Whether the client has started, has no work, and begins none from the timers that it has set. */
function isAtRest() {
	const { work, begun } = window;
	if (work > 0 || !document.querySelector('#svelte-announcer')) return false;
	// Timers run in order, and the longest of the router's is the wait after a hover.
	return new Promise((resolve) => setTimeout(() => resolve(window.begun === begun), 50));
}

/** A step is taken inside the page, so that nothing waits for what the last one began. */
function step(choice) {
	const { canGoBack, canGoForward } = window.navigation;
	const controls = document.querySelectorAll('.step');
	function traverse(direction) {
		const end = window.begin();
		window.navigation[direction]().finished.then(end, end);
	}
	if (choice % 10 < 2 && canGoBack) traverse('back');
	else if (choice % 10 === 2 && canGoForward) traverse('forward');
	else {
		const control = controls[Math.floor(choice / 10) % controls.length];
		if (choice % 10 === 3)
			control?.dispatchEvent(new MouseEvent('mousemove', { bubbles: true, composed: true }));
		else control?.click();
	}
}

test.each(Array.from({ length: FULL ? 60 : 6 }, (_, seed) => seed))(
	'a random walk over a slow and failing network ends with URL, data and page in agreement (%i)',
	async (seed) => {
		const [random, network] = [seeded(seed), seeded(seed + 1000)];
		const page = await newPage(server.origin);
		await page.addInitScript(countWork);
		let [failures, failing] = [0, false];
		await page.route(
			() => true,
			async (route) => {
				if (route.request().resourceType() !== 'fetch') return route.continue();
				const fails = failing && network(8) === 0;
				await delay(network(120));
				if (fails) failures += 1;
				await (fails ? route.abort() : route.continue()).catch(() => {});
			}
		);
		await openStarted(page, '/walk/items/1');
		await page.evaluate(() => document.body.setAttribute('data-sveltekit-preload-data', 'hover'));

		for (let burst = 0; burst < 8; burst += 1) {
			failing = burst % 2 === 1;
			for (let n = 0; n < 8; n += 1) {
				// A failure may have become a page load, which takes the document from under a step.
				await page.evaluate(step, random(100_000)).catch(() => {});
				await delay(random(60));
			}
			await expect
				.poll(async () => {
					const resting = await page.evaluate(isAtRest);
					const now = await page.evaluate(read);
					const { address, heading, url, params, status, busy, work } = now;
					const right = rightPage(address);
					// A load or an action that could not reach the server shows as the error page of its own URL.
					const failed = failures > 0 && status === 500 && /^(error )?500$/.test(heading);
					const agrees =
						url === address &&
						params.id === right.params.id &&
						(failed || (heading === right.heading && status === right.status));
					const rootError = failures > 0 && url === undefined && heading === '500';
					return (resting && work === 0 && !busy && (agrees || rootError)) || now;
				})
				.toBe(true);
			if (!(await page.$('output'))) await openStarted(page, '/walk/items/1');
		}

		// No invalidation is lost: with the network well again, one brings the server's count.
		failing = false;
		const count = /id="count">(\d+)/.exec(
			await (await fetch(`${server.origin}/walk/items/1`)).text()
		)[1];
		await page.getByText('invalidate all').click();
		await expect
			.poll(() =>
				page
					.evaluate(read)
					.then((now) => [now.count, now.heading === rightPage(now.address).heading])
			)
			.toEqual([count, true]);
	}
);

test('an error page keeps its status when the reload after an action fails', async () => {
	const page = await newPage(server.origin);
	await openStarted(page, '/walk/items/1');
	await page.route(/__data/, (route) => route.abort());
	await page.getByText('add', { exact: true }).click();
	await expect.poll(async () => (await page.evaluate(read)).heading).not.toMatch(/^item/);
	expect((await page.evaluate(read)).heading).toBe('500');
});

test('a navigation whose data comes, but not the code that reads it, is a page load', async () => {
	const page = await newPage(server.origin);
	await openStarted(page, '/walk/items/1');
	await page.route(/\.js$/, (route) => route.abort());
	await Promise.all([
		page.waitForEvent('load'),
		page.getByText('items/2', { exact: true }).click()
	]);
	expect((await page.evaluate(read)).heading).toBe('item 2 null');
});

test('pushState during a slow Back adds no entry for the page that is being left', async () => {
	const page = await newPage(server.origin);
	await openStarted(page, '/walk/items/1');
	await page.getByText('plain/1').click();
	await expect.poll(async () => (await page.evaluate(read)).heading).toBe('plain 1');
	const held = [];
	await page.route(/__data/, (route) => held.push(route));
	await page.evaluate(() => history.back());
	await expect.poll(() => held.length).toBe(1);
	await page.getByText('open', { exact: true }).click();
	await held[0].continue();
	await expect.poll(async () => (await page.evaluate(read)).heading).toBe('item 1 null');
	await page.evaluate(() => history.forward());
	await expect
		.poll(() => page.evaluate(read))
		.toMatchObject({ address: '/walk/plain/1', heading: 'plain 1' });
});

test('a form that is sent during a slow Back goes to the page that has it', async () => {
	const page = await newPage(server.origin);
	await openStarted(page, '/walk/items/1');
	await page.getByText('items/2', { exact: true }).click();
	await expect.poll(async () => (await page.evaluate(read)).heading).toBe('item 2 null');
	const held = [];
	await page.route(/__data/, (route) => held.push(route));
	await page.evaluate(() => history.back());
	await expect.poll(() => held.length).toBe(1);
	const [request] = await Promise.all([
		page.waitForRequest((request) => request.method() === 'POST'),
		page.getByText('add', { exact: true }).click()
	]);
	expect(new URL(request.url()).pathname).toBe('/walk/items/2');
});

test.each([
	['has started', /entry.start/, false],
	['has hydrated', /nodes.\d/, true]
])('Back before a reloaded page %s leads to the earlier page', async (_, files, started) => {
	const page = await newPage(server.origin);
	await openStarted(page, '/walk/items/1');
	await page.getByText('plain/1').click();
	await expect.poll(async () => (await page.evaluate(read)).heading).toBe('plain 1');
	let release;
	const released = new Promise((resolve) => (release = resolve));
	await page.route(files, (route) => released.then(() => route.continue()));
	await Promise.all([page.waitForRequest(files), page.reload({ waitUntil: 'domcontentloaded' })]);
	// The page's own import of the entry came first, so the router has started once this one is done.
	const [entry] = /[^"]*entry\/start[^"]*/.exec(await page.content());
	if (started) await page.evaluate(`import('${entry}').then(() => {})`);
	await page.evaluate(
		() =>
			new Promise(
				(onpopstate) => (Object.assign(window, { onpopstate: () => onpopstate() }), history.back())
			)
	);
	release();
	await expect
		.poll(() => page.evaluate(read))
		.toMatchObject({ url: '/walk/items/1', heading: 'item 1 null' });
});
