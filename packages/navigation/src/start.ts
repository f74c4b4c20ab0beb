import type { Hydration } from '@kitlib/load';
import { announcePages } from './commit/announcer.js';
import type { RouterCore } from './core.js';
import { handleClicks } from './input/clicks.js';
import { handleGetForms } from './input/get-forms.js';
import { handlePopstate } from './input/popstate.js';
import { handleUnload } from './input/unload.js';
import { navigate } from './navigate.js';
import { handlePreloading } from './preload/links.js';

/** Whether Back or Forward, before any script ran, moved away from the URL that the server rendered. */
function movedBeforeStart({ window, entries, options, addressing, here }: RouterCore): boolean {
	// An embedded page does not depend on the document's URL.
	if (!entries.resumed || options.container) return false;
	const requested = window.performance.getEntriesByType('navigation')[0]?.name;
	return !!requested && addressing.pageKey(new URL(requested)) !== addressing.pageKey(here);
}

/** Shows the page of the current URL, and takes over links, forms and history until `signal` aborts. */
export async function start(
	router: RouterCore,
	hydration?: Hydration,
	signal?: AbortSignal
): Promise<void> {
	const { window, entries, options } = router;
	if (movedBeforeStart(router)) hydration = undefined;
	const saved = entries.store.scrollOf(entries.current.index);
	if (saved && hydration) window.scrollTo(saved.x, saved.y);
	await navigate(router, {
		type: 'enter',
		url: router.here,
		replaceState: true,
		entry: entries.current,
		hydration
	});
	router.loadFetch.replay?.hydrated();

	const container = options.container ?? window.document.documentElement;
	announcePages(router);
	handleUnload(router, signal);
	handlePopstate(router, signal);
	handleClicks(router, container, signal);
	handleGetForms(router, container, signal);
	handlePreloading(router, container, signal);
}
