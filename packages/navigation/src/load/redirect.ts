import type { NavigationIntent } from '../state/intent.js';
import type { PendingNavigation } from '../state/pending-navigation.js';

/** The intent that follows a load's redirect. It keeps the type and the options of the first one. */
export function redirectIntent(
	{ entry, redirects = 0, onAllowed, afterPaint, ...kept }: NavigationIntent,
	redirectedFrom: PendingNavigation,
	location: string,
	hashRouting?: boolean
): NavigationIntent {
	const url = new URL(location, kept.url);
	// As in a browser, the hash is kept unless the redirect has its own.
	if (!hashRouting && !location.includes('#')) url.hash = kept.url.hash;
	// If the browser is already at the entry of the URL that redirected, that entry is replaced.
	const replaceState = kept.replaceState || !!entry;
	return { ...kept, url, replaceState, redirects: redirects + 1, redirectedFrom };
}
