import type { ScrollPosition } from '@kitlib/snapshot';
import type { State } from './state.js';

/** The element that a URL names, by id or as `<a name>`. */
export function hashTarget(
	{ addressing, window: { document } }: State,
	url: URL
): HTMLElement | undefined {
	const raw = addressing.fragment(url);
	const find = (name: string): HTMLElement | undefined =>
		document.getElementById(name) ??
		[...document.getElementsByName(name)].find(({ localName }) => localName === 'a');
	try {
		return raw ? (find(raw) ?? find(decodeURIComponent(raw))) : undefined;
	} catch {
		return undefined;
	}
}

/** Scrolls to where the page was, or else to the hash's element, or else to the top. */
export function placeScroll(
	window: Window,
	saved: ScrollPosition | undefined,
	target: HTMLElement | undefined
): void {
	if (target && !saved) return target.scrollIntoView();
	// A page load does not glide from where the last page was, whatever `scroll-behavior` says.
	window.scrollTo({ left: saved?.x ?? 0, top: saved?.y ?? 0, behavior: 'instant' });
}

/** If the page is too short for a position, tries again before the next frame, once snapshots are drawn. */
export function retryScroll({ window, entries }: State, saved: ScrollPosition): void {
	const { current } = entries;
	const reached = window.scrollY;
	if (reached >= saved.y) return;
	window.requestAnimationFrame(() => {
		// The browser follows content that grows, so only a move up is the app's own.
		if (entries.current === current && window.scrollY >= reached)
			placeScroll(window, saved, undefined);
	});
}

/** Makes Tab go on from an element, as after a page load, without making it focusable for good. */
export function startTabbingAt(element: HTMLElement): void {
	const { ownerDocument: document } = element;
	element.focus({ preventScroll: true });
	if (document.activeElement === element && element !== document.body) return;
	const own = element.getAttribute('tabindex');
	element.tabIndex = -1;
	element.focus({ preventScroll: true, focusVisible: false } as FocusOptions);
	if (own === null) element.removeAttribute('tabindex');
	else element.setAttribute('tabindex', own);
}

/** Puts the focus where a page load would. */
export function resetFocus(
	document: Document,
	target: HTMLElement | undefined,
	preventScroll?: boolean
): void {
	// One that is hidden or disabled, as in a closed dialog, does not take the focus.
	for (const wanted of document.querySelectorAll<HTMLElement>('[autofocus]')) {
		wanted.focus({ preventScroll });
		if (document.activeElement === wanted) return;
	}
	document.getSelection()?.removeAllRanges();
	startTabbingAt(target ?? document.body);
}

/** Makes a function that tells screen readers the title of each new page. */
export function createAnnouncer(document: Document): () => void {
	const region = document.createElement('div');
	region.id = 'svelte-announcer';
	region.setAttribute('aria-live', 'assertive');
	region.setAttribute('aria-atomic', 'true');
	// Through the style object, which a Content Security Policy does not restrict.
	region.style.cssText =
		'position:absolute;left:0;top:0;width:1px;height:1px;overflow:hidden;white-space:nowrap;clip-path:inset(50%)';
	document.body.append(region);
	return () => void (region.textContent = document.title || 'untitled page');
}
