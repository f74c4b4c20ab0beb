import type { RouterCore } from '../core.js';
import { resolveUrl } from '../url/resolve-url.js';

/** Shallow routing: adds or replaces a history entry that has its own `page.state`, and loads nothing. */
export function shallow(
	router: RouterCore,
	to: string | URL,
	state: App.PageState,
	{ replace = false }: { replace?: boolean } = {}
): void {
	const { entries, page } = router;
	if (!page) throw new Error('Cannot change the history before the router has started.');
	// During a slow Back or Forward the browser is at another page's entry, which must not be changed.
	if (!entries.moved) {
		entries.save();
		// A reload or an invalidation may have cleared `page.state`. Back must not bring the old one back.
		if (!replace && entries.current.state !== page.state) entries.record(page.state);
		const url = to === '' ? router.here : resolveUrl(router.window, to);
		entries.go(url, replace, { page: entries.current.page, state, pageUrl: page.url.href });
	}
	void router.currentPage.update({ state });
}
