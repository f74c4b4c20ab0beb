import type { Hydration } from '@kitlib/load';
import { handleClicks } from './clicks.js';
import { handleLifecycle } from './lifecycle.js';
import { navigate } from './navigate.js';
import { handlePreloading } from './preload-triggers.js';
import { createAnnouncer } from './scroll-focus.js';
import type { State } from './state.js';

/** Shows the page of the current URL, and takes over links, forms and history until `signal` aborts. */
export async function start(
	state: State,
	hydration?: Hydration,
	signal?: AbortSignal
): Promise<void> {
	const { window, entries, options, addressing } = state;
	// Back or Forward before any script ran may have moved on from the URL that the server drew.
	// An embedded page is not tied to the document's URL.
	const mayHaveMoved = entries.resumed && !options.container;
	const drawn = mayHaveMoved && window.performance.getEntriesByType('navigation')[0]?.name;
	if (drawn && addressing.pageKey(new URL(drawn)) !== addressing.pageKey(state.here))
		hydration = undefined;
	const saved = entries.store.scrollOf(entries.current.index);
	if (saved && hydration) window.scrollTo(saved.x, saved.y);
	await navigate(state, {
		type: 'enter',
		url: state.here,
		replaceState: true,
		entry: entries.current,
		hydration
	});
	state.replay?.hydrated();

	const container = options.container ?? window.document.documentElement;
	state.announce = createAnnouncer(window.document);
	handleLifecycle(state, signal);
	handleClicks(state, container, signal);
	handlePreloading(state, container, signal);
}
