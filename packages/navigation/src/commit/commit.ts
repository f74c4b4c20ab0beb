import type { RouterCore } from '../core.js';
import type { LoadedPage } from '../load/result.js';
import type { NavigationIntent } from '../state/intent.js';
import type { PendingNavigation } from '../state/pending-navigation.js';
import { resetFocus } from './focus.js';
import { hashTarget, updateCssTarget } from './hash-target.js';
import { retryScroll, scrollPage } from './scroll.js';

function updateHistory(
	{ entries }: RouterCore,
	{ url, entry, replaceState }: NavigationIntent,
	loaded: LoadedPage,
	state: App.PageState,
	first: boolean
): void {
	if (!first) entries.save();
	if (entry) entries.arrive(entry);
	// The first page has its entry already, but its URL may have gained or lost a trailing slash.
	if (!entry || (first && loaded.url.href !== url.href)) {
		entries.go(loaded.url, !!replaceState, { state });
	}
}

/** Sets the scroll position and the focus as a page load would, unless the app has set them itself. */
function scrollAndFocus(
	router: RouterCore,
	{ entry, noScroll }: NavigationIntent,
	loaded: LoadedPage,
	resetsFocus: boolean
): void {
	const { window, entries, navigations } = router;
	const { document } = window;
	const { phase } = navigations;
	const target = hashTarget(router, loaded.url);
	const saved = entry && entries.store.scrollOf(entry.index);
	const appScrolls = phase.name === 'rendering' && phase.appScrolls;
	const scrolls = !loaded.hydration && !noScroll && !appScrolls;
	const appFocused = document.activeElement !== document.body;

	if (scrolls && target && !appFocused) updateCssTarget(router);
	if (scrolls) scrollPage(window, saved, target);
	if (resetsFocus && !appFocused) resetFocus(document, target, !scrolls || !!saved || !!target);
	if (scrolls && saved) retryScroll(router, saved);
}

/** Shows a loaded page. It stops early if a newer navigation starts while it waits. */
export async function commit(
	router: RouterCore,
	intent: NavigationIntent,
	pending: PendingNavigation,
	loaded: LoadedPage
): Promise<void> {
	const { navigations, currentPage, entries, events, window } = router;
	const { to } = pending.navigation;
	const first = !currentPage.rendered;
	const resetsFocus = !first && !intent.keepFocus;
	const state = intent.state ?? {};

	// 1. The history and the current page change together.
	navigations.startRendering(pending);
	updateHistory(router, intent, loaded, state, first);
	to.url = loaded.url;
	router.preloads.clear();
	currentPage.set(loaded, { form: loaded.hydration?.form ?? null, state });

	// 2. Wait for the `onNavigate` listeners.
	const waits = first ? [] : events.emit('beforeRender', pending).filter(Boolean);
	if (waits.length > 0) await Promise.all(waits);
	if (!navigations.isCurrent(pending)) return;

	// 3. Render. The focus is removed first, so that it is clear afterwards whether the app has set it.
	if (resetsFocus) (window.document.activeElement as HTMLElement | null)?.blur?.();
	await currentPage.render(!!loaded.hydration);
	if (!navigations.isCurrent(pending)) return;

	// 4. Scroll and focus.
	scrollAndFocus(router, intent, loaded, resetsFocus);
	to.scroll = entries.scroll;
	events.emit('afterRender', pending);

	// 5. Tell the `afterNavigate` listeners, and then restore the snapshots.
	pending.resolve();
	events.emit('afterNavigate', pending);
	if (intent.entry) entries.restoreSnapshots();
	navigations.finish();
}
