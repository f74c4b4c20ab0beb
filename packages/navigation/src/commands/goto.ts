import type { RouterCore } from '../core.js';
import { navigate } from '../navigate.js';
import type { GotoOptions } from '../types.js';
import { resolveUrl } from '../url/resolve-url.js';
import { markStale, refresherOf } from './invalidate.js';

/** Navigates to a URL of this site or of another, as a redirect from an action does. */
export async function redirect(
	router: RouterCore,
	location: string,
	options: GotoOptions = {}
): Promise<void> {
	// A navigation that is cancelled must invalidate nothing, so this waits for the listeners.
	function onAllowed(): void {
		if (options.invalidateAll) {
			markStale(router);
			void router.options.onInvalidateAll?.(true);
		}
		options.invalidate?.forEach((resource) => markStale(router, resource));
	}
	const url = resolveUrl(router.window, location);
	await navigate(router, { ...options, type: 'goto', url, onAllowed });
	// If the navigation was given up, the page that stays must not keep its stale data.
	if (router.invalidations.pending) void refresherOf(router).schedule();
}

/** Navigates to a URL of the app's own origin. It resolves once the page is shown. */
export async function goto(
	router: RouterCore,
	to: string | URL,
	options?: GotoOptions
): Promise<void> {
	const url = resolveUrl(router.window, to);
	if (url.origin !== router.here.origin || url.protocol !== router.here.protocol) {
		throw new Error(
			`goto() stays on this origin, and ${url} is external. To go there, set location.href.`
		);
	}
	await redirect(router, url.href, options);
}
