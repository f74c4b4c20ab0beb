import type { ScrollPosition } from '@kitlib/snapshot';
import type { RouterCore } from '../core.js';

/** Scrolls to the saved position, or else to the hash's element, or else to the top. */
export function scrollPage(window: Window, saved?: ScrollPosition, target?: HTMLElement): void {
	if (target && !saved) return target.scrollIntoView();
	// A page load never scrolls smoothly from the last page's position, whatever `scroll-behavior` says.
	window.scrollTo({ left: saved?.x ?? 0, top: saved?.y ?? 0, behavior: 'instant' });
}

/** If the page was too short for the saved position, scrolls again once the snapshots are rendered. */
export function retryScroll({ window, entries }: RouterCore, saved: ScrollPosition): void {
	const { current } = entries;
	const reached = window.scrollY;
	if (reached >= saved.y) return;
	window.requestAnimationFrame(() => {
		// The browser may scroll down by itself as content grows. If the page moved up, the app did it.
		if (entries.current === current && window.scrollY >= reached) scrollPage(window, saved);
	});
}
