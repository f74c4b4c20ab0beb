import type { Navigation, NavigationTarget, NavigationType } from '../types.js';

/** What started a navigation. */
export interface NavigationCause {
	type: NavigationType;
	event?: Event;
	/** For Back and Forward, how many entries the browser moved. */
	delta?: number;
}

/** The object that listeners get, with the functions that settle its `complete` promise. */
export interface PendingNavigation<To extends NavigationTarget | null = NavigationTarget> {
	navigation: Navigation & { to: To };
	resolve(): void;
	reject(reason: 'cancelled' | 'aborted'): void;
}

/** Describes a navigation. `from` is `null` for the first page, and `to` when the tab closes. */
export function createPendingNavigation<To extends NavigationTarget | null>(
	{ type, event, delta }: NavigationCause,
	from: NavigationTarget | null,
	to: To
): PendingNavigation<To> {
	let resolve: () => void;
	let reject: (error: Error) => void;
	const complete = new Promise<void>((onResolved, onRejected) => {
		resolve = onResolved;
		reject = onRejected;
	});
	// Most apps never wait for `complete`, and its rejection must not be reported as unhandled.
	complete.catch(() => {});
	const navigation = { type, from, to, willUnload: !to?.params, complete, event, delta };
	return {
		navigation: navigation as Navigation & { to: To },
		resolve: () => resolve(),
		reject: (reason) => reject(new Error(`navigation ${reason}`))
	};
}
