import { HttpError, type MaybePromise, type PageState } from '@kitlib/http';
import { Invalidations, type Hydration, type Invalidated, type Resource } from '@kitlib/load';
import { createReplay, type Replay } from '@kitlib/load/client';
import { handleClicks } from './clicks.js';
import { Entries, type Entry } from './entries.js';
import { handleLifecycle } from './lifecycle.js';
import { Loader, type LoadedPage, type Outcome } from './loader.js';
import { createPassage, endOf, notify, type Passage } from './passage.js';
import { handlePreloading } from './preloading.js';
import { createAnnouncer, placeScroll, resetFocus } from './scroll-focus.js';
import type {
	AfterNavigate,
	GotoOptions,
	Match,
	NavigationListeners,
	NavigationTarget,
	NavigationType,
	OnNavigate,
	Preloaded,
	RouterOptions
} from './types.js';
import { hashTarget, isExternal, pageKey } from './urls.js';
import { present, type Shown } from './view.js';

/** A navigation that is asked for. */
export interface Trip extends GotoOptions {
	type: NavigationType;
	url: URL;
	event?: Event;
	/** For Back and Forward: the entry that the browser has already moved to, and how far. */
	entry?: Entry;
	delta?: number;
	/** How many redirects led here. */
	redirects?: number;
}

const MAX_REDIRECTS = 20;

/** How long, in milliseconds, a preloaded page stays good for a click. */
const PRELOAD_LIFETIME = 30_000;

/**
 * The browser's router. It owns all of the state of navigation, under one rule: only the newest
 * navigation may change the page, and that is checked after every `await`.
 */
export class Router {
	readonly listeners: NavigationListeners = {
		before: new Set(),
		during: new Set(),
		after: new Set()
	};
	/** @internal */
	readonly options: RouterOptions;
	/** @internal */
	readonly window: Window;
	/** @internal */
	readonly entries: Entries;
	#loader: Loader;
	#replay: Replay;
	#invalidations = new Invalidations();
	#shown: Shown | undefined;
	/** The newest navigation. `loading` is set until it has a page to draw. */
	#active: { passage: Passage; loading?: Promise<unknown> } | undefined;
	/** The newest request to navigate, which may still be finding its route. */
	#latest: Trip | undefined;
	#preloaded: { key: string; until: number; outcome: Promise<Outcome> } | undefined;
	#refreshing: Promise<void> | undefined;
	#keepState = true;
	#skipScroll = false;
	/** The listeners have agreed to leave, and must not be asked again at `beforeunload`. */
	#leaving = false;
	#nextHash: 'push' | 'replace' | 'own' | undefined;
	#announce: (() => void) | undefined;
	#stop = new AbortController();

	constructor(options: RouterOptions) {
		const window = (this.window = options.window ?? globalThis.window);
		this.options = options;
		this.entries = new Entries(window, options);
		this.#replay = createReplay(window.document, this.#here, (input, init) =>
			window.fetch(input, init)
		);
		this.#loader = new Loader(options, window, this.#replay.fetch);
	}

	get #here(): URL {
		return new URL(this.window.location.href);
	}

	/** What is on the screen, once the router has started. */
	get page(): PageState | undefined {
		return this.#shown?.view.page;
	}

	/** Shows the page of the current URL, and takes over links, forms and history. */
	async start(hydration?: Hydration): Promise<void> {
		const { window, entries, options } = this;
		const saved = entries.store.scrollOf(entries.current.index);
		if (saved && hydration) window.scrollTo(saved.x, saved.y);
		const trip: Trip = {
			type: 'enter',
			url: this.#here,
			replaceState: true,
			entry: entries.current
		};
		if (hydration) await this.#hydrate(trip, hydration);
		else await this.navigate(trip);
		this.#replay.hydrated();

		const { signal } = this.#stop;
		const container = options.container ?? window.document.documentElement;
		this.#announce = createAnnouncer(window.document);
		handleLifecycle(this, signal);
		handleClicks(this, container, signal);
		handlePreloading(this, container, signal);
	}

	/** Gives links, forms and history back to the browser. */
	stop(): void {
		this.abandon();
		this.#stop.abort();
	}

	/** Navigates to a URL of the app's own origin. It resolves once the page is shown. */
	async goto(to: string | URL, options: GotoOptions = {}): Promise<void> {
		const url = this.#resolve(to);
		if (url.origin !== this.#here.origin || url.protocol !== this.#here.protocol) {
			throw new Error(
				`Cannot use goto with an external URL. Use window.location = "${url}" instead.`
			);
		}
		await this.navigate({ ...options, type: 'goto', url });
	}

	/** Reruns the loads that depend on a resource, or all of them if none is given. */
	invalidate(resource?: Resource, { keepState = false } = {}): Promise<void> {
		this.#mark(resource);
		this.#keepState &&= keepState;
		return this.#refresh();
	}

	/** Loads a page's code and data ahead of time. The next navigation there uses them. */
	async preloadData(to: string | URL): Promise<Preloaded> {
		const url = this.#resolve(to);
		const match = await this.match(url);
		if (!match)
			throw new Error(`Attempted to preload a URL that does not belong to this app: ${url}`);
		const loading =
			this.#preloadedFor(url) ?? this.#load(url, match, this.#invalidations.current());
		if (this.#preloaded?.outcome !== loading) {
			this.#preloaded = {
				key: pageKey(url, this.options),
				until: Date.now() + PRELOAD_LIFETIME,
				outcome: loading
			};
		}
		const outcome = await loading;
		if (outcome.type === 'redirect') return outcome;
		if (outcome.type === 'native' || outcome.error) {
			if (this.#preloaded?.outcome === loading) this.#preloaded = undefined;
			if (outcome.type === 'native') return { type: 'loaded', status: 500, data: {} };
		}
		const data = Object.assign({}, ...outcome.levels.map((level) => level?.data));
		return { type: 'loaded', status: outcome.status, data };
	}

	/** Loads a page's code ahead of time. */
	async preloadCode(to: string | URL): Promise<void> {
		const page = (await this.match(this.#resolve(to)))?.page;
		const indexes = page ? [...page.layouts, page.leaf] : [];
		await Promise.all(indexes.map((index) => index !== null && this.options.node(index)));
	}

	/** Adds or replaces a history entry that has its own `page.state`, and loads nothing. */
	shallow(to: string | URL, state: App.PageState, { replace = false } = {}): void {
		const { entries, page } = this;
		if (!page) throw new Error('Cannot change the history before the router has started.');
		entries.save();
		const url = to === '' ? this.#here : this.#resolve(to);
		entries.go(url, replace, { page: entries.current.page, state, pageUrl: page.url.href });
		void this.update({ state });
	}

	/** Changes what the page's components are told, and loads nothing. */
	update(changes: Partial<PageState>): MaybePromise<void> {
		const shown = this.#shown!;
		shown.view = { ...shown.view, page: { ...shown.view.page, ...changes } };
		return this.options.render(shown.view, false);
	}

	/** Replaces the page with its nearest error page. */
	async showError(error: App.Error, status = 500): Promise<void> {
		const { loaded } = this.#shown!;
		const errors = (await this.match(loaded.url))?.page.errors ?? [1];
		const outcome = await this.#loader.actionError(loaded, errors, new HttpError(status, error));
		if (outcome.type !== 'page' || this.#shown!.loaded !== loaded) return;
		await this.#draw({ ...outcome, url: this.page!.url }, { form: null, state: {} });
		this.resetFocus();
	}

	/** Leaves the scroll position to the app for the navigation that is being drawn. */
	disableScrollHandling(): void {
		this.#skipScroll = !!this.#active;
	}

	/** Puts the focus where a page load would. */
	resetFocus(): void {
		const { document } = this.window;
		resetFocus(document, hashTarget(this.#here, document, this.options));
	}

	/** The route of a URL, or `null` if it is not one of the app's pages. */
	async match(url: URL): Promise<Match | null> {
		try {
			return this.isExternal(url) ? null : await this.options.match(url, this.#replay.fetch);
		} catch (error) {
			// The server will answer this URL, with an error page if need be.
			if (!(error instanceof URIError)) console.error(error);
			return null;
		}
	}

	/** @internal */
	isExternal(url: URL): boolean {
		return isExternal(url, this.window.location, this.options);
	}

	/** Follows a redirect that an action or a load gave, to this site or another. */
	redirect(location: string, options: GotoOptions = {}): Promise<void> {
		return this.navigate({ ...options, type: 'goto', url: this.#resolve(location) });
	}

	/** @internal */
	async navigate(trip: Trip): Promise<void> {
		this.#latest = trip;
		const match = await this.match(trip.url);
		if (this.#latest !== trip) return;
		const saved = trip.entry && this.entries.store.scrollOf(trip.entry.index);
		const passage = createPassage(trip, this.#from(), endOf(trip.url, match, saved));
		if (!trip.redirects && !this.#permitted(passage)) {
			if (trip.delta) this.window.history.go(-trip.delta);
			return;
		}
		if (trip.invalidateAll) this.#mark();
		trip.invalidate?.forEach((resource) => this.#mark(resource));

		this.#active?.passage.reject('aborted');
		const invalidated = this.#invalidations.current();
		const loading = this.#reach(trip, match, invalidated);
		const active = (this.#active = { passage, loading: loading as Promise<unknown> | undefined });
		if (this.#shown) this.options.onNavigating?.(passage.navigation);
		try {
			const outcome = await loading;
			if (this.#active !== active) return;
			if (outcome.type === 'native') return await this.#leave(trip);
			if (outcome.type === 'redirect') {
				const { type, event, delta, keepFocus, noScroll, state, entry, redirects = 0 } = trip;
				const url = new URL(outcome.location, trip.url);
				const replaceState = trip.replaceState || !!entry;
				// The navigation goes on, so its `complete` waits for the page at the end.
				active.passage = { ...passage, reject: () => {} };
				await this.navigate({
					type,
					event,
					delta,
					keepFocus,
					noScroll,
					state,
					url,
					replaceState,
					redirects: redirects + 1
				});
				return passage.resolve();
			}
			active.loading = undefined;
			invalidated.served();
			await this.#commit(trip, outcome, active.passage);
		} catch (error) {
			if (this.#active === active) this.abandon();
			throw error;
		}
	}

	/** Asks the listeners whether the document may be left. @internal */
	mayLeave(trip: Partial<Trip>): boolean {
		const agreed = trip.type === 'leave' && this.#leaving;
		const to = trip.url ? endOf(trip.url, null) : null;
		const permitted = agreed || this.#permitted(createPassage(trip, this.#from(), to));
		this.#leaving = permitted && trip.type !== 'leave';
		return permitted;
	}

	/** Forgets the navigation that is under way. @internal */
	abandon(): void {
		this.#active?.passage.reject('aborted');
		this.#active = this.#latest = undefined;
		this.#leaving = false;
		this.options.onNavigating?.(null);
	}

	/** The browser is about to follow a link to a hash. @internal */
	expectHash(replace: boolean): void {
		this.entries.save();
		this.#nextHash = replace ? 'replace' : 'push';
	}

	/** The browser has moved to another history entry. @internal */
	traverse(event?: PopStateEvent): void {
		const { entries, options, window } = this;
		const expected = this.#nextHash;
		if (expected === 'own') return;
		this.#nextHash = undefined;
		const entry = entries.read();
		const url = new URL(entry?.pageUrl ?? window.location.href);
		const samePage = pageKey(url, options) === pageKey(this.page!.url, options);
		// Back at the entry on the screen: a cancelled move was undone, or a slow one was reversed.
		if (entry?.index === entries.current.index && samePage) return this.abandon();

		if (entry && !(samePage && entry.page === entries.current.page)) {
			const delta = entry.index - entries.current.index;
			return void this.navigate({ type: 'popstate', url, event, entry, delta, state: entry.state });
		}
		if (!expected) entries.save();
		if (entry) entries.current = entry;
		else entries.adopt(expected === 'replace');
		if (!samePage) return void this.navigate({ type: 'goto', url, replaceState: true });

		this.abandon();
		const saved = entry && entries.store.scrollOf(entry.index);
		void this.update({
			state: entries.current.state,
			...(url.href !== this.page!.url.href && { url })
		});
		if (saved) window.scrollTo(saved.x, saved.y);
	}

	#resolve(to: string | URL): URL {
		return new URL(to, this.window.document.baseURI);
	}

	#from(): NavigationTarget | null {
		const { page } = this;
		return page
			? endOf(page.url, { id: page.route.id, params: page.params }, this.entries.scroll)
			: null;
	}

	#permitted(passage: Passage): boolean {
		let permitted = true;
		const cancel = (): void => {
			permitted = false;
			passage.reject('cancelled');
		};
		// While a navigation is under way, the listeners have already agreed to leave this page.
		if (!this.#active) notify(this.listeners.before, { ...passage.navigation, cancel });
		return permitted;
	}

	#mark(resource?: Resource): void {
		if (resource === undefined) this.#invalidations.invalidateAll();
		else this.#invalidations.invalidate(resource, this.window.location.href);
		this.#preloaded = undefined;
		this.#replay.clear();
	}

	#preloadedFor(url: URL): Promise<Outcome> | undefined {
		const kept = this.#preloaded;
		return kept?.key === pageKey(url, this.options) && Date.now() < kept.until
			? kept.outcome
			: undefined;
	}

	#load(url: URL, match: Match | null, invalidated: Invalidated): Promise<Outcome> {
		return this.#loader.page(url, match, {
			previous: this.#shown?.loaded,
			invalidated,
			first: !this.#shown
		});
	}

	async #reach(
		{ url, redirects = 0 }: Trip,
		match: Match | null,
		invalidated: Invalidated
	): Promise<Outcome> {
		if (redirects > MAX_REDIRECTS) {
			const target = { url, params: {}, route: { id: null } };
			const context = { previous: this.#shown?.loaded, first: !this.#shown };
			return this.#loader.rootError(target, new Error('Redirect loop'), context);
		}
		if (!match && redirects > 0) return { type: 'native' };
		const preloaded = this.#preloadedFor(url);
		this.#preloaded = undefined;
		const outcome = await (preloaded ?? this.#load(url, match, invalidated));
		if (outcome.type !== 'page') return outcome;
		if (outcome.error && this.#shown && (await this.options.isOutdated?.()))
			return { type: 'native' };
		// A preload may have been for another part of the same page.
		const own = new URL(outcome.url);
		own.hash = url.hash;
		return { ...outcome, url: own };
	}

	/** Hands a URL to the browser. It never resolves: this document is on its way out. */
	#leave({ url, replaceState, entry }: Trip): Promise<never> {
		const { location } = this.window;
		if (url.protocol === 'javascript:')
			throw new Error('Refused to navigate to a javascript: URL.');
		const sameDocument =
			pageKey(url, { ...this.options, hash: false }) ===
			pageKey(this.#here, { ...this.options, hash: false });
		// The URL may be a download, after which this page lives on and must work as before.
		this.#active = undefined;
		this.options.onNavigating?.(null);
		this.#leaving = true;
		if (replaceState || entry) location.replace(url);
		else location.href = url.href;
		if (sameDocument && url.href.includes('#')) location.reload();
		return new Promise(() => {});
	}

	async #hydrate(trip: Trip, hydration: Hydration): Promise<void> {
		const target = { url: trip.url, params: hydration.params, route: { id: hydration.route } };
		const passage = createPassage(
			trip,
			null,
			endOf(trip.url, { ...target, id: hydration.route }, this.entries.scroll)
		);
		this.#active = { passage };
		let own = true;
		const outcome = await this.#loader.hydrate(trip.url, hydration).catch((error) => {
			own = false;
			return this.#loader.rootError(target, error, { first: true });
		});
		if (this.#active?.passage !== passage) return;
		if (outcome.type === 'redirect')
			return this.#leave({ ...trip, url: new URL(outcome.location, trip.url) });
		if (outcome.type === 'page')
			await this.#commit(trip, outcome, passage, own ? hydration : undefined);
	}

	#draw(loaded: LoadedPage, own: Pick<PageState, 'form' | 'state'>): MaybePromise<void> {
		this.#shown = present(loaded, own, this.#shown);
		return this.options.render(this.#shown.view, false);
	}

	async #commit(
		trip: Trip,
		loaded: LoadedPage,
		passage: Passage,
		hydration?: Hydration
	): Promise<void> {
		const { entries, window, options } = this;
		const { document } = window;
		const { navigation } = passage;
		const overtaken = (): boolean => this.#active?.passage !== passage;
		const first = !this.#shown;
		const state = trip.state ?? {};

		if (!first) entries.save();
		if (trip.entry) entries.current = trip.entry;
		if (!trip.entry || (first && loaded.url.href !== trip.url.href)) {
			entries.go(loaded.url, !!trip.replaceState, { state });
		}
		navigation.to!.url = loaded.url;
		this.#preloaded = undefined;
		this.#shown = present(loaded, { form: hydration?.form ?? null, state }, this.#shown);

		const waits = first ? [] : notify(this.listeners.during, navigation as OnNavigate);
		const afterwards = waits.length > 0 ? await Promise.allSettled(waits) : [];
		if (overtaken()) return;

		if (!first && !trip.keepFocus) (document.activeElement as HTMLElement | null)?.blur?.();
		this.#skipScroll = false;
		await options.render(this.#shown.view, !!hydration);
		if (overtaken()) return;

		const target = hashTarget(loaded.url, document, options);
		const saved = trip.entry && entries.store.scrollOf(trip.entry.index);
		const scrolls = !hydration && !trip.noScroll && !this.#skipScroll;
		const focusMoved = document.activeElement !== document.body;
		if (scrolls) placeScroll(window, saved, target);
		if (scrolls && target && !saved && !options.hash && !focusMoved) this.#markTarget();
		if (!first && !trip.keepFocus && !focusMoved) resetFocus(document, target);
		if (!first) this.#announce?.();

		this.#active = undefined;
		navigation.to!.scroll = entries.scroll;
		passage.resolve();
		const finishers = afterwards.map((one) =>
			one.status === 'fulfilled' ? one.value : console.error(one.reason)
		);
		notify(this.listeners.after, navigation as AfterNavigate);
		notify(
			finishers.filter((one) => typeof one === 'function'),
			undefined
		);
		if (trip.entry) entries.restoreSnapshots();
		if (!this.#active) options.onNavigating?.(null);
		if (this.#invalidations.pending) void this.#refresh();
	}

	/** `pushState` leaves `:target` behind. Only the browser's own move to a hash updates it. */
	#markTarget(): void {
		const { history, location } = this.window;
		const { state } = history;
		this.#nextHash = 'own';
		location.replace(location.href);
		history.replaceState(state, '');
		this.#nextHash = undefined;
	}

	/** One run serves all invalidations of a tick. It waits for a navigation, and never cancels one. */
	#refresh(): Promise<void> {
		const run = async (): Promise<void> => {
			await Promise.resolve();
			this.#refreshing = undefined;
			while (this.#invalidations.pending && this.#shown) {
				const loading = this.#active?.loading;
				if (loading) {
					await loading.catch(() => {});
					// The navigation's own continuation goes first.
					await new Promise((resolve) => setTimeout(resolve));
					continue;
				}
				if (await this.#reload()) return;
			}
		};
		return (this.#refreshing ??= run());
	}

	/** Reruns the stale loads of the current page. It gives `false` if the page changed meanwhile. */
	async #reload(): Promise<boolean> {
		const { loaded } = this.#shown!;
		const { url } = this.page!;
		const invalidated = this.#invalidations.current();
		const match = await this.match(url);
		const outcome: Outcome = match
			? await this.#load(url, match, invalidated)
			: await this.#loader.rootError(loaded.target, new HttpError(loaded.status, loaded.error!), {
					previous: loaded,
					invalidated
				});
		if (this.#shown!.loaded !== loaded || this.#active?.loading) return false;

		if (outcome.type === 'redirect') {
			await this.navigate({
				type: 'goto',
				url: new URL(outcome.location, url),
				replaceState: true,
				redirects: 1
			});
			return true;
		}
		invalidated.served();
		if (outcome.type === 'native') return this.#leave({ type: 'goto', url, replaceState: true });
		const { form, state } = this.page!;
		const kept = this.#keepState ? state : {};
		this.#keepState = true;
		this.#preloaded = undefined;
		await this.#draw({ ...outcome, url: this.page!.url }, { form, state: kept });
		return true;
	}
}

/** Makes a router. Call its `start` to show the first page. */
export function createNavigation(options: RouterOptions): Router {
	return new Router(options);
}
