import type { Passage } from './passage.js';
import type { State } from './state.js';
import type { AfterNavigate, Navigation, NavigationListeners, OnNavigate } from './types.js';

/** An app's listeners, and how the router tells them of each step. */
export interface Audience {
	listeners: NavigationListeners;
	/** Whether none of them cancels a navigation. */
	permits(passage: Passage): boolean;
	/** Gives nothing if there is nobody to wait for. */
	beforeDrawing(navigation: Navigation): Promise<unknown> | undefined;
	afterDrawing(navigation: Navigation): void;
}

/** Calls listeners in turn. One that throws is reported, and stops nothing. */
function notify<Argument, Result>(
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

function createAudience(state: State): Audience {
	const listeners: NavigationListeners = { before: new Set(), during: new Set(), after: new Set() };
	const answers = new WeakMap<Navigation, Array<PromiseSettledResult<unknown>>>();
	const finished = new WeakSet<Navigation>();

	function afterDrawing(navigation: Navigation): void {
		if (finished.has(navigation)) return;
		finished.add(navigation);
		const finishers = (answers.get(navigation) ?? [])
			.map((one) => (one.status === 'fulfilled' ? one.value : console.error(one.reason)))
			.filter((one): one is () => void => typeof one === 'function');
		notify(listeners.after, navigation as AfterNavigate);
		notify(finishers, undefined);
	}

	/** A first page that calls `goto` as it mounts has still been entered, and analytics count on that. */
	function finishEntering(): void {
		if (!state.active || state.active.loading) return;
		const { navigation } = state.active.passage;
		if (!navigation.from) afterDrawing(navigation);
	}

	return {
		listeners,
		afterDrawing,
		permits(passage) {
			finishEntering();
			let agreed = true;
			const cancel = (): void => {
				agreed = false;
				passage.reject('cancelled');
			};
			notify(listeners.before, { ...passage.navigation, cancel });
			return agreed;
		},
		beforeDrawing(navigation) {
			const waits = notify(listeners.during, navigation as OnNavigate);
			if (waits.length === 0) return;
			return Promise.allSettled(waits).then((settled) => answers.set(navigation, settled));
		}
	};
}

/** The functions that are told of each navigation. Add to a set, and delete from it. */
export function listenersOf(state: State): NavigationListeners {
	return (state.audience ??= createAudience(state)).listeners;
}
