// Describes a navigation to the app, and asks whether it may go ahead.
import type { ScrollPosition } from '@kitlib/snapshot';
import type { RouterCore } from './core.js';
import type { NavigationIntent } from './state/intent.js';
import {
	createPendingNavigation,
	type NavigationCause,
	type PendingNavigation
} from './state/pending-navigation.js';
import type { Match, NavigationTarget } from './types.js';

function targetOf(
	url: URL,
	route?: { id: string | null; params: Match['params'] } | null,
	scroll: ScrollPosition | null = null
): NavigationTarget {
	return { url, params: route?.params ?? null, route: { id: route?.id ?? null }, scroll };
}

/** The page that a navigation starts from. The first navigation has none. */
function currentTarget({
	currentPage: { rendered },
	entries
}: RouterCore): NavigationTarget | null {
	if (!rendered) return null;
	const { route, params } = rendered.view.page;
	return targetOf(new URL(rendered.href), { id: route.id, params }, entries.scroll);
}

/** Makes the object that listeners get, for an intent whose route is now known. */
export function describeNavigation(
	router: RouterCore,
	intent: NavigationIntent,
	match: Match | null
): PendingNavigation {
	const { url, entry, hydration } = intent;
	const route = hydration ? { id: hydration.route, params: hydration.params } : match;
	const scroll = entry && router.entries.store.scrollOf(entry.index);
	return createPendingNavigation(intent, currentTarget(router), targetOf(url, route, scroll));
}

/** Asks the `beforeNavigate` listeners, and returns `false` if one of them cancels. */
export function isAllowed(
	{ navigations: { phase }, events }: RouterCore,
	pending: PendingNavigation<NavigationTarget | null>
): boolean {
	// Listeners are asked once for each destination. Otherwise one that calls `goto` would loop for ever.
	const alreadyLoading =
		phase.name === 'loading' &&
		phase.pending.navigation.to.url.href === pending.navigation.to?.url.href;
	return alreadyLoading || !events.emit('beforeNavigate', pending).includes(false);
}

/** Asks the listeners whether the browser may leave this document, for `url` if that is known. */
export function mayLeave(router: RouterCore, cause: NavigationCause, url?: URL): boolean {
	const { navigations } = router;
	const unloading = cause.type === 'leave';
	const pending = createPendingNavigation(cause, currentTarget(router), url ? targetOf(url) : null);
	// After a click on an external link the browser fires `beforeunload`, which must not ask again.
	const allowed = (unloading && navigations.leaving) || isAllowed(router, pending);
	navigations.setLeaving(allowed && !unloading);
	return allowed;
}
