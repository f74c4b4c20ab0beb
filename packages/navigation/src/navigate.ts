import type { Hydration, Invalidated } from '@kitlib/load';
import { commit } from './commit.js';
import { dropCredentials } from './credentials.js';
import { loadHydrated, loadNext, loadPage, loadRootError, type Outcome } from './loader.js';
import { createPassage, endOf, type Passage, type Trip } from './passage.js';
import { afterPaint } from './paint.js';
import { preloadedFor } from './preload.js';
import type { State } from './state.js';
import type { Match, NavigationTarget } from './types.js';
import { withoutHash } from './addressing.js';

const MAX_REDIRECTS = 20;

function startOf({ shown, entries }: State): NavigationTarget | null {
	if (!shown) return null;
	const { route, params } = shown.view.page;
	return endOf(new URL(shown.href), { id: route.id, params }, entries.scroll);
}

function permitted(state: State, passage: Passage): boolean {
	// They are asked once for each destination, or a listener that calls `goto` would never end.
	const { to } = passage.navigation;
	const agreed = state.active?.loading && state.active.passage.navigation.to;
	if (to && agreed && to.url.href === agreed.url.href) return true;
	return state.audience?.permits(passage) !== false;
}

/** Where a redirect leads. As in a browser, the hash is kept unless the redirect has its own. */
function redirectTarget(state: State, location: string, from: URL): URL {
	const url = new URL(location, from);
	if (!state.options.hash && !location.includes('#')) url.hash = from.hash;
	return url;
}

/** Asks the listeners whether the document may be left. */
export function mayLeave(state: State, trip: Partial<Trip>): boolean {
	const unloading = trip.type === 'leave';
	const to = trip.url ? endOf(trip.url, null) : null;
	const agreed =
		(unloading && state.leaving) || permitted(state, createPassage(trip, startOf(state), to));
	state.leaving = agreed && !unloading;
	return agreed;
}

/** Hands a URL to the browser. It never resolves: this document is on its way out. */
export function leave(state: State, { url, replaceState, entry }: Trip): Promise<never> {
	const { location } = state.window;
	if (url.protocol === 'javascript:') throw new Error('Refused to navigate to a javascript: URL.');
	const sameDocument = withoutHash(url) === withoutHash(location);
	// The URL may be a download, after which this page lives on and must work as before.
	state.abandon();
	state.leaving = true;
	// A move to another hash fires `popstate` at once, which must not start this navigation again.
	state.nextHash = 'own';
	if (replaceState || entry) location.replace(url);
	else location.href = url.href;
	state.nextHash = undefined;
	if (sameDocument && url.href.includes('#')) location.reload();
	return new Promise(() => {});
}

function hasFailedCode({ failedNodes }: State, { page }: Match): boolean {
	return [...page.layouts, page.leaf].some((index) => index !== null && failedNodes.has(index));
}

async function reach(
	state: State,
	{ url, redirects = 0 }: Trip,
	match: Match | null,
	invalidated: Invalidated | undefined
): Promise<Outcome> {
	const { shown } = state;
	if (redirects > MAX_REDIRECTS) {
		const target = { url, params: {}, route: { id: null } };
		return loadRootError(state, target, new Error('Redirect loop'), { first: !shown });
	}
	if (!match && redirects > 0) return { type: 'native' };
	const failedBefore = !!match && hasFailedCode(state, match);
	const preloaded = preloadedFor(state, url);
	state.preloaded = undefined;
	let outcome = await (preloaded ?? loadNext(state, url, match, invalidated));
	// The guard is asked again, as it may have changed its mind. What was preloaded is kept if it has not.
	if (preloaded && match?.page.guarded) {
		const kept = outcome.type === 'page' && !outcome.error && outcome;
		outcome = await (kept
			? loadPage(state, url, match, { previous: kept })
			: loadNext(state, url, match, invalidated));
	}
	if (outcome.type !== 'page') return outcome;
	if (outcome.error && shown) {
		// A browser does not try a failed import again, so only a new document can get that code.
		if (failedBefore && state.window.navigator.onLine) return { type: 'native' };
		if (await state.options.isOutdated?.()) return { type: 'native' };
	}
	// A preload may have been for another part of the same page.
	const own = new URL(outcome.url);
	own.hash = url.hash;
	return { ...outcome, url: own };
}

/** Takes over the page that the server rendered, or shows an error if its code or loads fail here. */
function takeOver(state: State, trip: Trip, hydration: Hydration): Promise<Outcome> {
	const target = { url: trip.url, params: hydration.params, route: { id: hydration.route } };
	return loadHydrated(state, target, hydration).catch((error) => {
		trip.hydration = undefined;
		return loadRootError(state, target, error, { first: true });
	});
}

/** Takes a trip from the listeners' consent to the new page. */
export async function navigate(state: State, trip: Trip): Promise<void> {
	const { hydration, continues } = trip;
	if (!continues) state.latest = trip;
	if (!state.isExternal(trip.url)) dropCredentials(trip.url);
	if (trip.afterPaint && !continues) await afterPaint(state.window);
	const match = hydration ? null : await state.match(trip.url);
	if (continues ? state.active?.passage !== continues : state.latest !== trip) return;
	const saved = trip.entry && state.entries.store.scrollOf(trip.entry.index);
	const route = hydration ? { id: hydration.route, params: hydration.params } : match;
	const passage = createPassage(trip, startOf(state), endOf(trip.url, route, saved));
	if (!trip.redirects && !permitted(state, passage)) {
		if (trip.delta) state.window.history.go(-trip.delta);
		return;
	}
	trip.begin?.();

	// After a redirect the first navigation goes on, and its `complete` waits for the page at the end.
	if (!trip.redirects) state.active?.passage.reject('aborted');
	const invalidated = state.invalidations?.current();
	const loading = hydration
		? takeOver(state, trip, hydration)
		: reach(state, trip, match, invalidated);
	const active: State['active'] = (state.active = { passage, loading });
	if (state.shown) state.options.onNavigating?.(passage.navigation);
	try {
		const outcome = await loading;
		if (state.active !== active) return;
		if (outcome.type === 'native') return await leave(state, trip);
		if (outcome.type === 'redirect') {
			const { begin, entry, redirects = 0, ...kept } = trip;
			const url = redirectTarget(state, outcome.location, trip.url);
			await (hydration ? leave : navigate)(state, {
				...kept,
				url,
				replaceState: trip.replaceState || !!entry,
				redirects: redirects + 1,
				continues: passage
			});
			return passage.resolve();
		}
		active.loading = undefined;
		invalidated?.served();
		await commit(state, trip, outcome, passage);
	} catch (error) {
		if (state.active === active) state.abandon();
		throw error;
	}
	state.refresh?.();
}
