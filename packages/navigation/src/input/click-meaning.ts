import type { RouterCore } from '../core.js';
import { anchorOf, destinationOf, wantsReload, type Anchor } from './link-options.js';

/** What a click on a link asks for. */
export interface ClickMeaning {
	type:
		/** A move to an element of this page. */
		| 'hash'
		/** A full page load: the URL is outside the app. */
		| 'external'
		/** A full page load of one of the app's URLs, because the link asks for that. */
		| 'reload'
		/** A navigation by the router. */
		| 'navigate';
	url: URL;
	anchor: Anchor;
}

/** Decides what a click means, and changes nothing. `undefined` means that the router has no part in it. */
export function clickMeaning(
	router: Pick<RouterCore, 'window' | 'addressing' | 'isExternal'>,
	event: MouseEvent
): ClickMeaning | undefined {
	const modified = event.metaKey || event.ctrlKey || event.shiftKey || event.altKey;
	if (event.button || modified || event.defaultPrevented) return;
	const anchor = anchorOf(event);
	const href = anchor && destinationOf(anchor, router.window);
	if (!href) return;

	const external = router.isExternal(href);
	const url = router.addressing.follow(href, router.window.location, external);
	if (!url) return { type: 'hash', url: href, anchor };
	if (external) return { type: 'external', url, anchor };
	return { type: wantsReload(anchor) ? 'reload' : 'navigate', url, anchor };
}
