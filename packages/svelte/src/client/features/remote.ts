import { pageGlobal } from '../../prefixes.js';
import { running } from '../../running.js';
import type { ClientFeature } from '../app.js';

/** Tells remote functions of navigations and invalidations. Their own code comes with the first page that has one. */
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
		// Only now is it known which queries the new page still has.
		void running.remote?.revalidate();
	};
};
