// An app on a fake browser and a fake server. A test decides when each slow step ends.
import { afterEach, beforeEach, vi } from 'vitest';
import { createNavigation } from '../src/index.js';
import { FakeElement, FakeTab, ORIGIN } from './fake-browser.js';

/** Call this at the top of a test file that opens apps. */
export function useFakeBrowser() {
	beforeEach(() => {
		vi.useFakeTimers();
		vi.stubGlobal('Element', FakeElement);
	});
	afterEach(() => {
		vi.useRealTimers();
		vi.unstubAllGlobals();
		vi.restoreAllMocks();
	});
}

/** Lets everything run that is not held. */
export const settle = () => vi.advanceTimersByTimeAsync(150);

/** A `__data.json` in which the page's load gave `{ path, version }`, and used its URL and `app:data`. */
function dataFile(path, version) {
	const uses = { url: 1, dependencies: ['app:data'] };
	const data = [{ path: 1, version: 2 }, path, version];
	return { type: 'data', nodes: [null, { type: 'data', data, uses }] };
}

/**
 * Every path is a page with a server load, but for those under `/server`, which have no route.
 * The steps that a test can hold are `match PATH`, `data PATH` and `render PATH`.
 */
class FakeApp {
	/** The server's data. A request gets the value from the moment when it is made. */
	version = 1;
	/** Paths whose load redirects, with the location. */
	redirects = {};
	/** Paths whose load fails, with the status. */
	failures = {};
	/** Paths that have a guard. */
	guarded = [];
	/** The path of each request for data. */
	requests = [];
	/** Each page that was rendered, in the form of `screen`. */
	rendered = [];
	/** Each call of `onNavigating`: a path, or `null`. */
	navigating = [];
	/** For each navigation that started, its path and how its `complete` settled. */
	completions = [];
	/** The value that the page's snapshot captures and restores. */
	typed = '';
	#held = new Map();

	constructor(tab, options) {
		this.tab = tab;
		this.window = tab.openWindow((href) => this.#serve(new URL(href)));
		this.options = {
			window: this.window,
			storage: { storage: tab.storage },
			match: (url) => this.#match(url),
			node: (index) => ({ component: `node ${index}` }),
			hasServerLoad: (index) => index === 2,
			render: (view) => this.#render(view),
			snapshots: () => [{ capture: () => this.typed, restore: (value) => (this.typed = value) }],
			onNavigating: (navigation) => this.#onNavigating(navigation),
			handleError: ({ error }) => ({ message: error.message }),
			...options
		};
		this.router = createNavigation(this.options);
	}

	/** What was rendered last: the page's URL, and the version of its data or the status of its error. */
	get screen() {
		return this.rendered.at(-1);
	}

	/** Makes these steps wait, once each, until they are released. */
	hold(...steps) {
		for (const step of steps) this.#held.set(step, { ...Promise.withResolvers(), reached: false });
	}

	async release(step) {
		const held = this.#held.get(step);
		if (!held?.reached) throw new Error(`Nothing waits at "${step}".`);
		this.#held.delete(step);
		held.resolve();
		await settle();
	}

	async goto(path, options) {
		void this.router.goto(path, options);
		await settle();
	}

	async go(delta) {
		this.window.history.go(delta);
		await settle();
	}

	/** Changes the server's data, and invalidates it. */
	async change(options) {
		this.version += 1;
		void this.router.invalidate('app:data', options);
		await settle();
	}

	link(href, attributes = {}) {
		const { document } = this.window;
		return new FakeElement(document, 'a', { href, ...attributes }, document.body);
	}

	/** Clicks a link. The browser follows it unless the router has prevented that. */
	async click(href, attributes) {
		const event = this.link(href, attributes).fire('click');
		if (!event.defaultPrevented) this.window.location.href = href;
		await settle();
	}

	#wait(step) {
		const held = this.#held.get(step);
		if (!held || held.reached) return;
		held.reached = true;
		return held.promise;
	}

	async #match({ pathname }) {
		await this.#wait(`match ${pathname}`);
		if (pathname.startsWith('/server')) return null;
		const guarded = this.guarded.includes(pathname);
		return { id: '/[path]', params: {}, page: { layouts: [0], errors: [1], leaf: 2, guarded } };
	}

	async #serve(url) {
		const path = url.pathname.replace('/__data.json', '') || '/';
		const { [path]: location } = this.redirects;
		const { [path]: status } = this.failures;
		let body = dataFile(path, this.version);
		if (location) body = { type: 'redirect', location };
		if (status) body.nodes[1] = { type: 'error', status, error: { message: 'Failed' } };
		this.requests.push(path);
		await this.#wait(`data ${path}`);
		return Response.json(body);
	}

	async #render({ page: { url, error, status, data } }) {
		const address = url.href.replace(ORIGIN, '');
		if (!error && !this.options.hash && data.path !== url.pathname) {
			throw new Error(`${address} was rendered with the data of ${data.path}.`);
		}
		this.rendered.push(`${address} ${error ? status : `v${data.version}`}`);
		await this.#wait(`render ${url.pathname}`);
	}

	#onNavigating(navigation) {
		const path = navigation?.to.url.pathname ?? null;
		this.navigating.push(path);
		navigation?.complete.then(
			() => this.completions.push(`${path} done`),
			({ message }) => this.completions.push(`${path} ${message.replace('navigation ', '')}`)
		);
	}
}

/** Makes an app whose router has not started. `where` is a path, or a tab to reload. */
export function createApp(where = '/', options = {}) {
	return new FakeApp(typeof where === 'string' ? new FakeTab(where) : where, options);
}

/** Starts an app, goes to each of `paths` in turn, and then clears the app's records but for `screen`. */
export async function openApp(where, { paths = [], ...options } = {}) {
	const app = createApp(where, options);
	void app.router.start();
	await settle();
	for (const path of paths) await app.goto(path);
	return Object.assign(app, {
		rendered: [app.screen],
		requests: [],
		navigating: [],
		completions: []
	});
}
