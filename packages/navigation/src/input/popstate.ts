import type { PageState } from '@kitlib/http';
import type { RouterCore } from '../core.js';
import { navigate } from '../navigate.js';
import type { HistoryEntry } from '../state/entries.js';
import type { NavigationIntent } from '../state/intent.js';
import { popstateMeaning } from './popstate-meaning.js';

/** The intent for Back or Forward to an entry of another page. */
function popstateIntent(
	{ here, entries }: RouterCore,
	url: URL,
	entry: HistoryEntry,
	event?: PopStateEvent
): NavigationIntent {
	const { index, state } = entry;
	// Shallow routing may have put another query in the entry's URL. The page then loads with that
	// query, as it would after a reload, and the entry becomes a page of its own.
	if (here.pathname === url.pathname && here.search !== url.search) {
		url = here;
		entry = { index, page: Date.now(), state };
	}
	return { type: 'popstate', url, event, entry, delta: index - entries.current.index, state };
}

/** Keeps the page on the screen, and gives it the URL and the state of the entry that is now current. */
function stayOnPage({ navigations, currentPage, entries }: RouterCore, url: URL): void {
	navigations.abort();
	void currentPage.update({ url, state: entries.current.state });
}

/** Numbers the entry of a new hash. It shows the same page as the entry before it, with the same state. */
function adoptHash(router: RouterCore, page: PageState, replaced: boolean): void {
	const { entries, here } = router;
	const shallow = !!entries.current.pageUrl;
	const url = shallow ? new URL(page.url) : here;
	url.hash = here.hash;
	entries.adopt(replaced, { state: page.state, pageUrl: shallow ? url.href : undefined });
	stayOnPage(router, url);
}

function onPopstate(router: RouterCore, event?: PopStateEvent): void {
	const { entries, hashChanges, window, page } = router;
	const { expected } = hashChanges;
	if (expected === 'own' || !page) return;
	hashChanges.expect(undefined);
	const meaning = popstateMeaning(router, page.url, !!expected);

	if (meaning.type === 'returned') return router.navigations.abortPopstate();
	if (meaning.type === 'other-page') {
		return void navigate(router, popstateIntent(router, meaning.url, meaning.entry, event));
	}
	// A click on a link to a hash has saved the scroll position already, before the browser scrolled.
	if (!expected) entries.save();
	if (meaning.type === 'new-hash') return adoptHash(router, page, expected === 'replace');

	if (meaning.type === 'same-page') {
		entries.arrive(meaning.entry);
		const saved = entries.store.scrollOf(meaning.entry.index);
		stayOnPage(router, meaning.url);
		if (saved) window.scrollTo(saved.x, saved.y);
	} else {
		entries.adopt(false);
		if (meaning.samePage) stayOnPage(router, meaning.url);
		else void navigate(router, { type: 'goto', url: meaning.url, replaceState: true });
	}
}

/** Follows Back, Forward and changes of the hash. */
export function handlePopstate(router: RouterCore, signal?: AbortSignal): void {
	const { window, entries } = router;
	window.addEventListener('popstate', (event) => onPopstate(router, event), { signal });
	// Some browsers report a new hash only with this event.
	window.addEventListener('hashchange', () => entries.read() || onPopstate(router), { signal });
	// The browser may have moved while the first page loaded.
	if (entries.moved) onPopstate(router);
}
