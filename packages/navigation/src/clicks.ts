import { submissionSetting, submissionUrl, toSearchParams } from '@kitlib/form-actions/client';
import { anchorOf, destinationOf, linkFlag, targetsSelf, wantsReload } from './link-options.js';
import type { Router, Trip } from './router.js';
import { startTabbingAt } from './scroll-focus.js';
import { hashTarget, withoutHash } from './urls.js';

function tripOptions(element: Element, url: URL, { location }: Window): Partial<Trip> {
	return {
		keepFocus: linkFlag(element, 'keepfocus'),
		noScroll: linkFlag(element, 'noscroll'),
		replaceState: linkFlag(element, 'replacestate') ?? url.href === location.href
	};
}

/** A link to a part of this page is the browser's to follow, so that `:target` and `hashchange` work. */
function followHash(
	router: Router,
	url: URL,
	event: MouseEvent,
	replace: boolean | undefined
): void {
	const { window, options } = router;
	if (url.href === window.location.href) {
		event.preventDefault();
		const target = hashTarget(url, window.document, options);
		if (target) {
			target.scrollIntoView();
			startTabbingAt(target);
		} else if (!url.hash || url.hash === '#top') window.scrollTo(0, 0);
		return;
	}
	router.expectHash(!!replace);
	if (!replace) return;
	event.preventDefault();
	window.location.replace(url);
}

function onClick(router: Router, event: MouseEvent): void {
	const { window, options } = router;
	const modified = event.metaKey || event.ctrlKey || event.shiftKey || event.altKey;
	const anchor = event.button || modified || event.defaultPrevented ? undefined : anchorOf(event);
	const url = anchor && destinationOf(anchor, window);
	if (!url) return;

	if (
		!options.hash &&
		url.href.includes('#') &&
		withoutHash(url) === withoutHash(window.location)
	) {
		return followHash(router, url, event, linkFlag(anchor, 'replacestate'));
	}
	if (options.hash && url.hash && !url.hash.startsWith('#/') && !router.isExternal(url)) {
		// Under hash routing, `#part` is a part of the current route.
		url.hash = `#${window.location.hash.split('#')[1] || '/'}${url.hash}`;
	}
	if (router.isExternal(url) || wantsReload(anchor)) {
		if (!router.mayLeave({ type: 'link', url, event })) event.preventDefault();
		return;
	}
	event.preventDefault();
	void router.navigate({ type: 'link', url, event, ...tripOptions(anchor, url, window) });
}

function onSubmit(router: Router, event: SubmitEvent): void {
	const { window } = router;
	const form = event.target as HTMLFormElement;
	const { submitter } = event;
	const method = submissionSetting(form, submitter, 'method').toLowerCase();
	if (event.defaultPrevented || method === 'post' || method === 'dialog') return;
	const url = submissionUrl(form, submitter);
	const here = targetsSelf(submissionSetting(form, submitter, 'target'), window);
	if (!here || router.isExternal(url) || wantsReload(form)) return;

	event.preventDefault();
	url.search = toSearchParams(new FormData(form, submitter)).toString();
	void router.navigate({ type: 'form', url, event, ...tripOptions(form, url, window) });
}

/** Turns clicks on links, and submissions of GET forms, into navigations. */
export function handleClicks(router: Router, container: Element, signal: AbortSignal): void {
	container.addEventListener('click', (event) => onClick(router, event as MouseEvent), { signal });
	container.addEventListener('submit', (event) => onSubmit(router, event as SubmitEvent), {
		signal
	});
}
