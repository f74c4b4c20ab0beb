import type { Hydration } from '@kitlib/load';
import type { GotoOptions } from '../types.js';
import type { HistoryEntry } from './entries.js';
import type { NavigationCause, PendingNavigation } from './pending-navigation.js';

/** A request to navigate: where to, how, and what caused it. */
export interface NavigationIntent extends GotoOptions, NavigationCause {
	url: URL;
	/** The history entry that the browser is at already: on the first page, and after Back or Forward. */
	entry?: HistoryEntry;
	/** For the first page, what the server rendered. */
	hydration?: Hydration;
	/** Waits for the browser to paint first, so that the user sees the effect of a click at once. */
	afterPaint?: boolean;
	/** Called when no listener has cancelled the navigation, before anything loads. */
	onAllowed?(): void;
	/** How many redirects led here. */
	redirects?: number;
	/** The navigation whose load redirected here. */
	redirectedFrom?: PendingNavigation;
}
