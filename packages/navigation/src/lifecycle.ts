import type { PageState } from '@kitlib/http';
import { mayLeave, navigate } from './navigate.js';
import type { Entry } from './entries.js';
import type { Trip } from './passage.js';
import type { State } from './state.js';

/** Numbers the entry of a new hash. It shows the same page as the one before, with the same state. */
function adoptHash(state: State, page: PageState, replaced: boolean): void {
	const { entries, here } = state;
	const shallow = !!entries.current.pageUrl;
	const url = shallow ? new URL(page.url) : here;
	url.hash = here.hash;
	entries.adopt(replaced, { state: page.state, pageUrl: shallow ? url.href : undefined });
	state.abandon();
	void state.update({ url });
}

/**
 * A page that is loaded anew takes the query that shallow routing put in its address, as after a
 * reload. Its entry is then a page of its own.
 */
function queryOfAddress({ here }: State, entry: Entry, pageUrl: URL): Partial<Trip> {
	if (here.pathname !== pageUrl.pathname || here.search === pageUrl.search) return {};
	return { url: here, entry: { index: entry.index, page: Date.now(), state: entry.state } };
}

/** The browser has moved to another history entry. */
function traverse(state: State, event?: PopStateEvent): void {
	const { entries, addressing, window, page, nextHash: expected } = state;
	if (expected === 'own' || !page) return;
	state.nextHash = undefined;
	const entry = entries.read();
	const url = new URL(entry?.pageUrl ?? window.location.href);
	const samePage = addressing.pageKey(url) === addressing.pageKey(page.url);
	// Back at the entry on the screen: a cancelled move was undone, or a slow one was reversed.
	const unmoved = samePage || window.location.href === entries.address;
	if (entry?.index === entries.current.index && unmoved) {
		const { active, latest } = state;
		if (active?.loading && active.passage.navigation.type === 'popstate') state.abandon();
		else if (latest?.type === 'popstate') state.latest = undefined;
		return;
	}

	if (entry && !(samePage && entry.page === entries.current.page)) {
		const delta = entry.index - entries.current.index;
		const trip: Trip = { type: 'popstate', url, event, entry, delta, state: entry.state };
		return void navigate(state, { ...trip, ...queryOfAddress(state, entry, url) });
	}
	if (!expected) entries.save();
	if (!entry) {
		const sameAddress = addressing.pageKey(url) === addressing.pageKey(new URL(entries.address));
		if (expected || sameAddress) return adoptHash(state, page, expected === 'replace');
		entries.adopt(false);
		if (!samePage) return void navigate(state, { type: 'goto', url, replaceState: true });
	} else entries.arrive(entry);

	state.abandon();
	const saved = entry && entries.store.scrollOf(entry.index);
	void state.update({ state: entries.current.state, url });
	if (saved) window.scrollTo(saved.x, saved.y);
}

/** Follows Back and Forward, and keeps scroll positions and snapshots when the document goes away. */
export function handleLifecycle(state: State, signal?: AbortSignal): void {
	const { window, entries } = state;
	const { history, document } = window;
	const on = <Type extends keyof WindowEventMap>(
		type: Type,
		listener: (event: WindowEventMap[Type]) => void
	): void => window.addEventListener(type, listener, { signal });

	function persist(): void {
		entries.save();
		entries.store.persist(entries.current.index);
	}

	history.scrollRestoration = 'manual';
	on('popstate', (event) => traverse(state, event));
	// Some browsers tell of a new hash by this event alone.
	on('hashchange', () => entries.read() || traverse(state));
	on('beforeunload', (event) => {
		persist();
		if (!mayLeave(state, { type: 'leave' })) event.preventDefault();
		// On a reload the browser can scroll before any script has run.
		else history.scrollRestoration = 'auto';
	});
	// The browser may have moved while the first page loaded.
	if (entries.moved) traverse(state);
	on('pagehide', persist);
	document.addEventListener('visibilitychange', () => document.hidden && persist(), { signal });
	on('pageshow', (event) => {
		if (!event.persisted) return;
		history.scrollRestoration = 'manual';
		entries.store.reload();
		state.abandon();
	});
}
