import type { RouterCore } from '../core.js';
import type { PendingNavigation } from '../state/pending-navigation.js';
import type {
	AfterNavigate,
	Navigation,
	NavigationListeners,
	NavigationTarget,
	OnNavigate
} from '../types.js';
import { oncePerRouter } from './once-per-router.js';

/** Calls listeners in turn. If one throws, the error is logged and the others still run. */
function callAll<Argument, Result>(
	listeners: Iterable<(argument: Argument) => Result>,
	argument: Argument
): Array<Result | undefined> {
	return [...listeners].map((listener) => {
		try {
			return listener(argument);
		} catch (error) {
			console.error(error);
		}
	});
}

/** Owns the app's `beforeNavigate`, `onNavigate` and `afterNavigate` listeners, and calls them. */
class AppListeners {
	readonly sets: NavigationListeners = { before: new Set(), during: new Set(), after: new Set() };
	#router: RouterCore;
	/** What the `onNavigate` listeners returned for each navigation. */
	#returned = new WeakMap<Navigation, Array<PromiseSettledResult<unknown>>>();
	#finished = new WeakSet<Navigation>();

	constructor(router: RouterCore) {
		this.#router = router;
		router.events.on('beforeNavigate', (pending) => this.beforeNavigate(pending));
		router.events.on('beforeRender', ({ navigation }) => this.onNavigate(navigation));
		router.events.on('afterNavigate', ({ navigation }) => this.afterNavigate(navigation));
	}

	/** It returns `false` if a listener cancels the navigation. */
	beforeNavigate(pending: PendingNavigation<NavigationTarget | null>): boolean {
		// A first page that calls `goto` while it mounts has still been entered. Analytics rely on that.
		const { phase } = this.#router.navigations;
		if (phase.name === 'rendering' && !phase.pending.navigation.from) {
			this.afterNavigate(phase.pending.navigation);
		}
		let allowed = true;
		const cancel = (): void => {
			allowed = false;
			pending.reject('cancelled');
		};
		callAll(this.sets.before, { ...pending.navigation, cancel });
		return allowed;
	}

	/** It returns a promise only if there is a listener to wait for. */
	onNavigate(navigation: Navigation): Promise<unknown> | undefined {
		const waits = callAll(this.sets.during, navigation as OnNavigate);
		if (waits.length === 0) return;
		return Promise.allSettled(waits).then((settled) => this.#returned.set(navigation, settled));
	}

	/** Calls the `afterNavigate` listeners, and then the functions that the `onNavigate` listeners returned. */
	afterNavigate(navigation: Navigation): void {
		if (this.#finished.has(navigation)) return;
		this.#finished.add(navigation);
		const callbacks = (this.#returned.get(navigation) ?? [])
			.map((one) => (one.status === 'fulfilled' ? one.value : console.error(one.reason)))
			.filter((one): one is () => void => typeof one === 'function');
		callAll(this.sets.after, navigation as AfterNavigate);
		callAll(callbacks, undefined);
	}
}

/** A router's {@link AppListeners}. */
export const appListenersOf = /* @__PURE__ */ oncePerRouter(AppListeners);

/** The functions that are called for each navigation. Add a function to a set to start, and delete it to stop. */
export function listenersOf(router: RouterCore): NavigationListeners {
	return appListenersOf(router).sets;
}
