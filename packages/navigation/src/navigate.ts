import { commit } from './commit/commit.js';
import { leave } from './commit/leave.js';
import type { RouterCore } from './core.js';
import { afterPaint } from './input/paint.js';
import { loadDestination } from './load/destination.js';
import { redirectIntent } from './load/redirect.js';
import { describeNavigation, isAllowed } from './permission.js';
import type { NavigationIntent } from './state/intent.js';
import { dropCredentials } from './url/credentials.js';

/**
 * One navigation, from top to bottom. Links, forms, `goto`, Back and Forward all come here.
 * Only the newest navigation may change the page, so that is checked after every `await`.
 */
export async function navigate(router: RouterCore, intent: NavigationIntent): Promise<void> {
	const { navigations, window } = router;
	const { url, hydration } = intent;

	// 1. Find the route. A navigation that is already loading goes on in the meantime.
	navigations.request(intent);
	if (!router.isExternal(url)) dropCredentials(url);
	if (intent.afterPaint) await afterPaint(window);
	const match = hydration ? null : await router.match(url);
	if (!navigations.isNewest(intent)) return;

	// 2. Ask the `beforeNavigate` listeners. They are not asked again after a redirect.
	const pending = describeNavigation(router, intent, match);
	if (!intent.redirects && !isAllowed(router, pending)) {
		// For Back and Forward the browser has moved already, so it must be moved back.
		if (intent.delta) window.history.go(-intent.delta);
		return;
	}
	intent.onAllowed?.();

	// 3. Load what is stale. This replaces the navigation that was under way.
	const invalidated = router.invalidations.current();
	const loading = loadDestination(router, intent, match, invalidated);
	navigations.startLoading(pending, loading, intent.redirectedFrom);
	try {
		const result = await loading;
		if (!navigations.isCurrent(pending)) return;

		// 4. Hand the URL to the browser, follow a redirect, or show the page.
		if (result.type === 'native') {
			await leave(router, intent);
		} else if (result.type === 'redirect') {
			const next = redirectIntent(intent, pending, result.location, router.options.hash);
			await (hydration ? leave(router, next) : navigate(router, next));
			pending.resolve();
		} else {
			invalidated.served();
			await commit(router, intent, pending, result);
		}
	} catch (error) {
		if (navigations.isCurrent(pending)) navigations.abort();
		throw error;
	}
}
