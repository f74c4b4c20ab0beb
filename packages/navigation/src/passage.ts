import type { Hydration } from '@kitlib/load';
import type { ScrollPosition } from '@kitlib/snapshot';
import type { Entry } from './entries.js';
import type { GotoOptions, Match, Navigation, NavigationTarget, NavigationType } from './types.js';

/** A navigation that is asked for. */
export interface Trip extends GotoOptions {
	type: NavigationType;
	url: URL;
	event?: Event;
	/** For Back and Forward: the entry that the browser has already moved to, and how far. */
	entry?: Entry;
	delta?: number;
	/** Is called once the listeners have agreed, before anything loads. */
	begin?(): void;
	/** For the first page: what the server drew, for as long as that is what will be shown. */
	hydration?: Hydration;
	/** How many redirects led here. */
	redirects?: number;
	/** The navigation whose load redirected here. */
	continues?: Passage;
	/** Whether the browser paints before anything else happens. */
	afterPaint?: boolean;
}

/** A navigation, and the means to settle its `complete`. */
export interface Passage {
	navigation: Navigation;
	resolve(): void;
	reject(reason: 'cancelled' | 'aborted'): void;
}

/** One end of a navigation. */
export function endOf(
	url: URL,
	match: (Pick<Match, 'params'> & { id: string | null }) | null,
	scroll?: ScrollPosition
): NavigationTarget {
	return {
		url,
		params: match?.params ?? null,
		route: { id: match?.id ?? null },
		scroll: scroll ?? null
	};
}

/** Describes a navigation to its listeners. */
export function createPassage(
	{ type, event, delta }: Partial<Trip>,
	from: NavigationTarget | null,
	to: NavigationTarget | null
): Passage {
	const passage = {} as Passage;
	const complete = new Promise<void>((resolve, reject) => {
		passage.resolve = resolve;
		passage.reject = (reason) => reject(new Error(`navigation ${reason}`));
	});
	// Few listeners wait for it.
	complete.catch(() => {});
	passage.navigation = {
		type,
		from,
		to,
		willUnload: !to?.params,
		complete,
		event,
		delta
	} as Navigation;
	return passage;
}
