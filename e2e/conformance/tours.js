// Walks through the counted app, and notes all that each step makes run.
import { at, call, currentSetting, expect, started } from './harness.js';

const go = (path, options) => (page) => call(page, 'goto', path, options);
const click = (selector) => (page) => page.click(selector);
const open = (path) => async (page) => {
	// Under hash routing, another path alone would not load the document again.
	await page.goto('about:blank');
	await page.goto(at(path));
	await started(page);
};
const use =
	(name, ...args) =>
	(page) =>
		call(page, name, ...args);

/** Each step has a name, what the user does, and the heading that is then shown. */
export const TOURS = {
	shop: [
		['open the home page', open('/'), 'Home'],
		['click a link', click('#item'), 'Item a 1'],
		['change the page’s parameter', go('/shop/a/2'), 'Item a 2'],
		['change the layout’s parameter', go('/shop/b/2'), 'Item b 2'],
		['go to the same URL', go('/shop/b/2', { replaceState: true }), 'Item b 2'],
		['add a query that nothing reads', go('/shop/b/2?x=1'), 'Item b 2'],
		['invalidate the page', use('invalidate', 'app:item'), 'Item b 2'],
		['invalidate the layout', use('invalidate', 'app:shelf'), 'Item b 2'],
		['invalidate what nothing uses', use('invalidate', 'app:other'), 'Item b 2'],
		['invalidate all', use('invalidateAll'), 'Item b 2'],
		['push a state', use('pushState', '', { open: true }), 'Item b 2'],
		['go back from the state', (page) => page.goBack(), 'Item b 2'],
		['preload', use('preloadData', '/shop/c/3'), 'Item b 2'],
		['go to what was preloaded', go('/shop/c/3'), 'Item c 3'],
		['go back', (page) => page.goBack(), 'Item b 2'],
		['meet an expected error', go('/shop/b/gone'), 'Error 410'],
		['follow a redirect', go('/shop/a/moved'), 'Item b 2'],
		['meet an unexpected error', go('/shop/b/broken'), 'Error 500'],
		['return home', go('/'), 'Home'],
		['open a deep page', open('/shop/a/1'), 'Item a 1'],
		['open a page that fails', open('/shop/a/gone'), 'Error 410'],
		['open a missing page', open('/missing'), 'Error 404']
	],
	search: [
		['open a page that fetches', open('/search?q=a&order=up'), 'Found a up'],
		['change what the universal load reads', go('/search?q=b&order=up'), 'Found b up'],
		['change what the server load reads', go('/search?q=b&order=down'), 'Found b down'],
		['invalidate what was fetched', use('invalidate', '/api?q=b'), 'Found b down'],
		['send a form that fails', click('#refuse'), 'Found b down refused'],
		['send a form that succeeds', click('#save'), 'Found b down saved'],
		['leave the form', go('/'), 'Home']
	]
};

/** Names with their counts, in an order that does not depend on timing. */
function tally(names) {
	const groups = Object.entries(Object.groupBy(names.toSorted(), (name) => name));
	return groups.map(([name, { length }]) => (length > 1 ? `${name} ×${length}` : name)).join(', ');
}

/** Follows what the page asks for, other than its code. */
function watchRequests(page) {
	const waiting = new Set();
	const asked = [];
	page.on('request', (request) => {
		const { pathname, searchParams } = new URL(request.url());
		if (pathname.includes('/_app/immutable/')) return;
		const kind = request.resourceType() === 'document' ? 'document' : pathname.split('/').at(-1);
		const stale = searchParams.get('x-sveltekit-invalidated');
		asked.push([request.method(), kind, stale].filter(Boolean).join(' '));
		waiting.add(request);
	});
	page.on('response', (response) => waiting.delete(response.request()));
	page.on('requestfailed', (request) => waiting.delete(request));
	return { waiting, asked };
}

/** Waits until no request or navigation is under way, and nothing has run for some frames. */
async function atRest(page, requests) {
	const isQuiet = async () => {
		const before = window.runs.length;
		for (let frame = 0; frame < 3; frame += 1) await new Promise(requestAnimationFrame);
		return window.runs.length === before && !window.app.navigating.type;
	};
	await expect
		.poll(
			async () =>
				requests.waiting.size === 0 &&
				(await page.evaluate(isQuiet)) &&
				requests.waiting.size === 0,
			{ intervals: [10] }
		)
		.toBe(true);
}

/** Takes a tour, and gives its record: for each step, the requests and what ran on each side. */
export async function takeTour(steps, { page, get }) {
	const hasServer = currentSetting() !== 'hash';
	const takeServerRuns = async () => (hasServer ? (await get('/take-runs')).json() : []);
	const requests = watchRequests(page);
	const record = {};
	await takeServerRuns();
	for (const [name, act, heading] of steps) {
		await act(page);
		await expect(page.locator('h1'), name).toHaveText(heading);
		await atRest(page, requests);
		record[name] = {
			requests: tally(requests.asked.splice(0)),
			server: tally(await takeServerRuns()),
			browser: tally(await page.evaluate(() => window.runs.splice(0)))
		};
	}
	return record;
}
