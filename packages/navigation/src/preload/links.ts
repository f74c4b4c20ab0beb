// Preloads what the `data-sveltekit-preload-data` and `data-sveltekit-preload-code` attributes ask for.
import type { RouterCore } from '../core.js';
import {
	anchorOf,
	destinationOf,
	linkOption,
	wantsReload,
	type Anchor
} from '../input/link-options.js';
import { preloadNodes, preloadPage } from './preload.js';

/** From the least eager to the most. A link also preloads on every trigger that is less eager than its own. */
const TRIGGERS = ['tap', 'hover', 'viewport', 'eager'] as const;

type Trigger = (typeof TRIGGERS)[number];

/** How long, in milliseconds, the pointer must rest on a link to count as hovering. */
const HOVER_DELAY = 20;

/** Whether a link's attributes ask to preload its data, or its code, on this trigger. */
export function preloadsOn(anchor: Anchor, kind: 'data' | 'code', trigger: Trigger): boolean {
	const value = linkOption(anchor, `preload-${kind}`);
	const chosen = value === '' || value === 'true' ? 'hover' : value;
	return TRIGGERS.indexOf(chosen as Trigger) >= TRIGGERS.indexOf(trigger);
}

/** Preloads a link. A preload is only a guess, so its failure is not reported. */
function preloadLink(router: RouterCore, anchor: Anchor | undefined, trigger: Trigger): void {
	const { window, addressing } = router;
	const url = anchor && destinationOf(anchor, window);
	if (!url || router.isExternal(url) || wantsReload(anchor)) return;
	if ((trigger === 'tap' || trigger === 'hover') && preloadsOn(anchor, 'data', trigger)) {
		const samePage = addressing.pageKey(url) === addressing.pageKey(router.here);
		if (!samePage) preloadPage(router, url).catch(() => {});
	} else if (preloadsOn(anchor, 'code', trigger)) preloadNodes(router, url).catch(() => {});
}

/** Preloads the code of the links that ask for it at once, and watches those that wait to scroll into view. */
export function scanLinks(router: RouterCore): IntersectionObserver | undefined {
	const { document } = router.window;
	const selector = '[data-sveltekit-preload-code=eager],[data-sveltekit-preload-code=viewport]';
	if (!document.querySelector(selector)) return;
	const onChanges: IntersectionObserverCallback = (changes, observer) => {
		for (const { isIntersecting, target } of changes) {
			if (!isIntersecting) continue;
			observer.unobserve(target);
			preloadLink(router, target as Anchor, 'viewport');
		}
	};
	let observer: IntersectionObserver | undefined;
	for (const anchor of (router.options.container ?? document).querySelectorAll('a')) {
		if (preloadsOn(anchor, 'code', 'eager')) preloadLink(router, anchor, 'eager');
		else if (preloadsOn(anchor, 'code', 'viewport')) {
			observer ??= new IntersectionObserver(onChanges);
			observer.observe(anchor);
		}
	}
	return observer;
}

/** Starts preloading links, unless the user has asked the browser to save data. */
export function handlePreloading(
	router: RouterCore,
	container: Element,
	signal?: AbortSignal
): void {
	const { navigator } = router.window as { navigator: { connection?: { saveData?: boolean } } };
	if (navigator.connection?.saveData) return;
	let hoverTimer: ReturnType<typeof setTimeout> | undefined;

	function onMove(event: Event): void {
		const anchor = anchorOf(event);
		clearTimeout(hoverTimer);
		if (anchor) hoverTimer = setTimeout(() => preloadLink(router, anchor, 'hover'), HOVER_DELAY);
	}

	function onTap(event: Event): void {
		if (!event.defaultPrevented) preloadLink(router, anchorOf(event), 'tap');
	}

	const options = { signal, passive: true };
	container.addEventListener('mousemove', onMove, options);
	container.addEventListener('mousedown', onTap, options);
	container.addEventListener('touchstart', onTap, options);
	// If the hover's timer fired after the click, the page would load twice.
	container.addEventListener('click', () => clearTimeout(hoverTimer), options);

	let observer = scanLinks(router);
	router.events.on('afterRender', () => {
		observer?.disconnect();
		observer = scanLinks(router);
	});
}
