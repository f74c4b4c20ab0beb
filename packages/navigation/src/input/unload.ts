import type { RouterCore } from '../core.js';
import { mayLeave } from '../permission.js';

/** Stores scroll positions and snapshots whenever the document may end, and asks the listeners before it does. */
export function handleUnload(router: RouterCore, signal?: AbortSignal): void {
	const { window, entries } = router;
	const { history, document } = window;

	function persist(): void {
		entries.save();
		entries.store.persist(entries.current.index);
	}

	function onBeforeUnload(event: Event): void {
		persist();
		// With 'auto', the browser can restore the scroll position after a reload, before any script runs.
		if (mayLeave(router, { type: 'leave' })) history.scrollRestoration = 'auto';
		else event.preventDefault();
	}

	function onPageShow(event: PageTransitionEvent): void {
		if (!event.persisted) return;
		// The document has come back from the browser's back/forward cache, exactly as it was left.
		history.scrollRestoration = 'manual';
		entries.store.reload();
		router.navigations.abort();
	}

	history.scrollRestoration = 'manual';
	window.addEventListener('beforeunload', onBeforeUnload, { signal });
	window.addEventListener('pagehide', persist, { signal });
	window.addEventListener('pageshow', onPageShow, { signal });
	document.addEventListener('visibilitychange', () => document.hidden && persist(), { signal });
}
