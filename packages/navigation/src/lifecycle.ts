import type { Router } from './router.js';

/** Follows Back and Forward, and keeps scroll positions and snapshots when the document goes away. */
export function handleLifecycle(router: Router, signal: AbortSignal): void {
	const { window, entries } = router;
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
	on('popstate', (event) => router.traverse(event));
	// Some browsers tell of a new hash by this event alone.
	on('hashchange', () => entries.read() || router.traverse());
	on('beforeunload', (event) => {
		persist();
		if (!router.mayLeave({ type: 'leave' })) event.preventDefault();
		// On a reload the browser can scroll before any script has run.
		else history.scrollRestoration = 'auto';
	});
	on('pagehide', persist);
	document.addEventListener('visibilitychange', () => document.hidden && persist(), { signal });
	on('pageshow', (event) => {
		if (!event.persisted) return;
		history.scrollRestoration = 'manual';
		entries.store.reload();
		router.abandon();
	});
}
