import { startTabbingAt } from '../commit/focus.js';
import { hashTarget } from '../commit/hash-target.js';
import { leave } from '../commit/leave.js';
import type { RouterCore } from '../core.js';
import { navigate } from '../navigate.js';
import { mayLeave } from '../permission.js';
import { clickMeaning } from './click-meaning.js';
import { intentOptions, linkFlag } from './link-options.js';

/** The browser follows a link to an element of this page, so that `:target` and `hashchange` work. */
function followHash(router: RouterCore, url: URL, event: MouseEvent, replace?: boolean): void {
	const { window, entries } = router;
	if (url.href === window.location.href) {
		// The URL has this hash already, so the history stays as it is.
		event.preventDefault();
		const target = hashTarget(router, url);
		if (target) {
			target.scrollIntoView();
			startTabbingAt(target);
		} else if (!url.hash || url.hash === '#top') window.scrollTo(0, 0);
		return;
	}
	entries.save();
	entries.record();
	router.hashChanges.expect(replace ? 'replace' : 'push');
	if (!replace) return;
	event.preventDefault();
	window.location.replace(url);
}

function onClick(router: RouterCore, event: MouseEvent): void {
	const meaning = clickMeaning(router, event);
	if (!meaning) return;
	const { type, url, anchor } = meaning;

	if (type === 'hash') {
		followHash(router, url, event, linkFlag(anchor, 'replacestate'));
	} else if (type === 'navigate') {
		event.preventDefault();
		void navigate(router, {
			type: 'link',
			url,
			event,
			...intentOptions(anchor, url, router.window)
		});
	} else if (!mayLeave(router, { type: 'link', event }, url)) {
		event.preventDefault();
	} else if (type === 'reload' && router.options.hash) {
		// Under hash routing the browser would only change the hash, and load nothing.
		event.preventDefault();
		void leave(router, { url });
	}
}

/** Turns clicks on links into navigations. */
export function handleClicks(router: RouterCore, container: Element, signal?: AbortSignal): void {
	container.addEventListener('click', (event) => onClick(router, event as MouseEvent), { signal });
}
