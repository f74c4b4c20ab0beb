import type { NavigationTarget } from '../types.js';
import type { PendingNavigation } from './pending-navigation.js';

/** The moments of a navigation, in order. */
export type NavigationEventName =
	/** Nothing has loaded yet. A handler returns `false` to cancel the navigation. */
	| 'beforeNavigate'
	/** The page has loaded. A handler returns a promise to delay the rendering. Not for the first page. */
	| 'beforeRender'
	/** The page is in the document, and the scroll position and the focus are set. */
	| 'afterRender'
	/** The navigation is complete. */
	| 'afterNavigate';

type Handler = (pending: PendingNavigation<NavigationTarget | null>) => unknown;

/** Lets the router's features follow each navigation, so that `navigate` need not know them. */
export class NavigationEvents {
	#handlers: Array<{ name: NavigationEventName; handler: Handler }> = [];

	on(name: NavigationEventName, handler: Handler): void {
		this.#handlers.push({ name, handler });
	}

	/** Calls the handlers of an event in turn, and returns what they returned. */
	emit(name: NavigationEventName, pending: Parameters<Handler>[0]): unknown[] {
		return this.#handlers.filter((one) => one.name === name).map((one) => one.handler(pending));
	}
}
