import { pageGlobal } from '../../prefixes.js';
import { running } from '../../running.js';
import type { ClientFeature } from '../app.js';

/** Tells remote functions about navigations and invalidations. Their code arrives with the first page that uses one. */
export const feature: ClientFeature = (_, options) => {
	const { onNavigating } = options;
	let moved = false;
	running.handleError = options.handleError;
	options.onInvalidateAll = (navigating) => {
		pageGlobal().remote = undefined;
		return navigating ? running.remote?.invalidate() : running.remote?.refreshAll();
	};
	options.onNavigating = (navigation) => {
		onNavigating?.(navigation);
		if (navigation) {
			moved = true;
			const { from, to } = navigation;
			// Under hash routing, the hash names the page.
			const stays = from?.url.pathname === to?.url.pathname && from?.url.hash === to?.url.hash;
			if (!stays) running.remote?.clearForms();
			return;
		}
		if (moved) pageGlobal().remote = undefined;
		// The new page is rendered, so it is now known which queries are still in use.
		void running.remote?.revalidate();
	};
};
