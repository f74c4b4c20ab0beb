import type { RouterOptions } from '../types.js';
import type { NavigationIntent } from './intent.js';
import type { PendingNavigation } from './pending-navigation.js';

/**
 * How far the navigation in flight has come.
 *
 *     idle -> loading -> rendering -> idle
 *
 * A newer navigation goes to `loading` from any phase, and `abort` goes to `idle` from any phase.
 */
export type NavigationPhase =
	| { name: 'idle'; pending?: undefined }
	| { name: 'loading'; pending: PendingNavigation; loading: Promise<unknown> }
	| { name: 'rendering'; pending: PendingNavigation; appScrolls?: boolean };

/**
 * Owns the navigation in flight, and decides which of two navigations wins. An intent does not
 * replace that navigation until its route is found and no listener has cancelled it.
 */
export class Navigations {
	#options: Pick<RouterOptions, 'onNavigating'>;
	#phase: NavigationPhase = { name: 'idle' };
	/** The newest intent, which may still be looking for its route. */
	#newest: NavigationIntent | undefined;
	#leaving = false;

	constructor(options: Pick<RouterOptions, 'onNavigating'>) {
		this.#options = options;
	}

	get phase(): Readonly<NavigationPhase> {
		return this.#phase;
	}

	get newest(): NavigationIntent | undefined {
		return this.#newest;
	}

	/** Whether the listeners have already agreed that the browser may leave this document. */
	get leaving(): boolean {
		return this.#leaving;
	}

	setLeaving(leaving: boolean): void {
		this.#leaving = leaving;
	}

	/** Makes an intent the newest one. A redirect only keeps the place of the navigation that it continues. */
	request(intent: NavigationIntent): void {
		if (!intent.redirectedFrom) this.#newest = intent;
	}

	/** Whether an intent may go on, because nothing newer has replaced it. */
	isNewest(intent: NavigationIntent): boolean {
		return intent.redirectedFrom ? this.isCurrent(intent.redirectedFrom) : this.#newest === intent;
	}

	/** Whether this is still the navigation in flight. */
	isCurrent(pending: PendingNavigation): boolean {
		return this.#phase.pending === pending;
	}

	/** Replaces the navigation in flight. That one is aborted, unless it redirected to this one. */
	startLoading(
		pending: PendingNavigation,
		loading: Promise<unknown>,
		redirectedFrom?: PendingNavigation
	): void {
		if (!redirectedFrom) this.#phase.pending?.reject('aborted');
		this.#phase = { name: 'loading', pending, loading };
		// The app is not told of the navigation to its first page.
		if (pending.navigation.from) this.#options.onNavigating?.(pending.navigation);
	}

	startRendering(pending: PendingNavigation): void {
		this.#phase = { name: 'rendering', pending };
	}

	/** Leaves the scroll position of the page that is being rendered to the app. */
	disableScrollHandling(): void {
		if (this.#phase.name === 'rendering') this.#phase.appScrolls = true;
	}

	/** Ends the navigation in flight. */
	finish(): void {
		this.#phase = { name: 'idle' };
		this.#options.onNavigating?.(null);
	}

	/** Gives up the navigation in flight, and any intent that is still looking for its route. */
	abort(): void {
		this.#phase.pending?.reject('aborted');
		this.#newest = undefined;
		this.#leaving = false;
		this.finish();
	}

	/** Gives up a Back or Forward that the user has reversed. Other navigations go on. */
	abortPopstate(): void {
		const phase = this.#phase;
		if (phase.name === 'loading' && phase.pending.navigation.type === 'popstate') this.abort();
		else if (this.#newest?.type === 'popstate') this.#newest = undefined;
	}
}
