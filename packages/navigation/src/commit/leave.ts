import type { RouterCore } from '../core.js';
import type { NavigationIntent } from '../state/intent.js';
import { withoutHash } from '../url/addressing.js';

/** Lets the browser load a URL as a new document. The promise never resolves, because this document ends. */
export function leave(
	{ window: { location }, navigations, hashChanges }: RouterCore,
	{ url, replaceState, entry }: Pick<NavigationIntent, 'url' | 'replaceState' | 'entry'>
): Promise<never> {
	if (url.protocol === 'javascript:') throw new Error('Refused to navigate to a javascript: URL.');
	const sameDocument = withoutHash(url) === withoutHash(location);
	// The URL may turn out to be a download. This page then stays open, and must work as before.
	navigations.abort();
	navigations.setLeaving(true);
	hashChanges.ignoreDuring(() => {
		if (replaceState || entry) location.replace(url);
		else location.href = url.href;
	});
	// The browser loads nothing when only the hash changes.
	if (sameDocument && url.href.includes('#')) location.reload();
	return new Promise(() => {});
}
