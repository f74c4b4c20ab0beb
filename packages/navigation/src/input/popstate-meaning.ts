import type { RouterCore } from '../core.js';
import type { HistoryEntry } from '../state/entries.js';

/** What a move means. `url` is the URL of the page that the entry shows. */
export type PopstateMeaning =
	/** The browser is back at the entry on the screen: a cancelled move was undone, or a slow one reversed. */
	| { type: 'returned' }
	/** The entry belongs to another page, which must be loaded. */
	| { type: 'other-page'; url: URL; entry: HistoryEntry }
	/** The entry is a shallow entry or a hash of the page on the screen. Nothing loads. */
	| { type: 'same-page'; url: URL; entry: HistoryEntry }
	/** The browser has made an entry for a new hash. */
	| { type: 'new-hash' }
	/** Other code has made the entry, or the user has typed a route into the hash. */
	| { type: 'unnumbered'; url: URL; samePage: boolean };

/**
 * Decides what it means that the browser has moved to another history entry, and changes nothing.
 * `pageUrl` is the URL of the page on the screen.
 */
export function popstateMeaning(
	{ entries, addressing, window }: Pick<RouterCore, 'entries' | 'addressing' | 'window'>,
	pageUrl: URL,
	hashLinkClicked: boolean
): PopstateMeaning {
	const { current, address } = entries;
	const { href } = window.location;
	const entry = entries.read();
	const url = new URL(entry?.pageUrl ?? href);
	const samePage = addressing.pageKey(url) === addressing.pageKey(pageUrl);
	if (!entry) {
		const onlyHashChanged =
			hashLinkClicked || addressing.pageKey(url) === addressing.pageKey(new URL(address));
		return onlyHashChanged ? { type: 'new-hash' } : { type: 'unnumbered', url, samePage };
	}
	if (entry.index === current.index && (samePage || href === address)) return { type: 'returned' };
	return { type: samePage && entry.page === current.page ? 'same-page' : 'other-page', url, entry };
}
