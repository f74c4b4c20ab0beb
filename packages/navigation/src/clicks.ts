import {
	submissionData,
	submissionSetting,
	submissionUrl,
	toSearchParams
} from '@kitlib/form-actions/client';
import {
	anchorOf,
	destinationOf,
	linkFlag,
	navigationOptions,
	targetsSelf,
	wantsReload
} from './link-options.js';
import { leave, mayLeave, navigate } from './navigate.js';
import type { Trip } from './passage.js';
import type { State } from './state.js';
import { hashTarget, startTabbingAt } from './scroll-focus.js';

function tripOptions(element: Element, url: URL, { location }: Window): Partial<Trip> {
	const options = navigationOptions(element);
	const replaceState = options.replaceState ?? url.href === location.href;
	return { ...options, replaceState, afterPaint: true };
}

/** A link to a part of this page is the browser's to follow, so that `:target` and `hashchange` work. */
function followHash(state: State, url: URL, event: MouseEvent, replace: boolean | undefined): void {
	const { window } = state;
	if (url.href === window.location.href) {
		event.preventDefault();
		const target = hashTarget(state, url);
		if (target) {
			target.scrollIntoView();
			startTabbingAt(target);
		} else if (!url.hash || url.hash === '#top') window.scrollTo(0, 0);
		return;
	}
	state.entries.save();
	state.entries.record();
	state.nextHash = replace ? 'replace' : 'push';
	if (!replace) return;
	event.preventDefault();
	window.location.replace(url);
}

function onClick(state: State, event: MouseEvent): void {
	const { window } = state;
	const modified = event.metaKey || event.ctrlKey || event.shiftKey || event.altKey;
	const anchor = event.button || modified || event.defaultPrevented ? undefined : anchorOf(event);
	const href = anchor && destinationOf(anchor, window);
	if (!href) return;

	const external = state.isExternal(href);
	const url = state.addressing.follow(href, window.location, external);
	if (!url) return followHash(state, href, event, linkFlag(anchor, 'replacestate'));
	if (external || wantsReload(anchor)) {
		if (!mayLeave(state, { type: 'link', url, event })) event.preventDefault();
		else if (state.options.hash && !external) {
			// The browser would only change the hash, and load nothing.
			event.preventDefault();
			void leave(state, { type: 'link', url });
		}
		return;
	}
	event.preventDefault();
	void navigate(state, { type: 'link', url, event, ...tripOptions(anchor, url, window) });
}

function onSubmit(state: State, event: SubmitEvent): void {
	const { window } = state;
	const form = event.target as HTMLFormElement;
	const { submitter } = event;
	const method = submissionSetting(form, submitter, 'method').toLowerCase();
	if (event.defaultPrevented || method === 'post' || method === 'dialog') return;
	const url = submissionUrl(form, submitter);
	const here = targetsSelf(submissionSetting(form, submitter, 'target'), window);
	if (!here || state.isExternal(url) || wantsReload(form)) return;

	event.preventDefault();
	url.search = toSearchParams(submissionData(form, submitter)).toString();
	void navigate(state, { type: 'form', url, event, ...tripOptions(form, url, window) });
}

/** Turns clicks on links, and submissions of GET forms, into navigations. */
export function handleClicks(state: State, container: Element, signal?: AbortSignal): void {
	container.addEventListener('click', (event) => onClick(state, event as MouseEvent), { signal });
	container.addEventListener('submit', (event) => onSubmit(state, event as SubmitEvent), {
		signal
	});
}
