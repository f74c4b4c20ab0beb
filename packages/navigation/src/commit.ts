import { withoutHash } from './addressing.js';
import { withCredentialsOf } from './credentials.js';
import type { LoadedPage } from './loader.js';
import type { Passage, Trip } from './passage.js';
import { hashTarget, placeScroll, resetFocus, retryScroll } from './scroll-focus.js';
import type { State } from './state.js';
import { present } from './view.js';

/** `pushState` leaves `:target` behind. Only the browser's own move to a hash updates it. */
function markTarget(state: State): void {
	const { history, location } = state.window;
	const kept = history.state;
	const here = withCredentialsOf(state.window.document, state.here);
	const fragment = state.addressing.fragment(here);
	// The page may have dropped the hash as it was drawn.
	if (!fragment) return;
	state.nextHash = 'own';
	location.replace(`${withoutHash(here)}#${fragment}`);
	history.replaceState(kept, '', here);
	state.nextHash = undefined;
}

/** Shows a loaded page: history, blur, drawing, scroll, focus, listeners, and then snapshots. */
export async function commit(
	state: State,
	trip: Trip,
	loaded: LoadedPage,
	passage: Passage
): Promise<void> {
	const { entries, window, options } = state;
	const { document } = window;
	const { hydration } = trip;
	const { navigation } = passage;
	const overtaken = (): boolean => state.active?.passage !== passage;
	const first = !state.shown;
	const own = { form: hydration?.form ?? null, state: trip.state ?? {} };

	if (!first) entries.save();
	if (trip.entry) entries.arrive(trip.entry);
	if (!trip.entry || (first && loaded.url.href !== trip.url.href)) {
		entries.go(loaded.url, !!trip.replaceState, { state: own.state });
	}
	navigation.to!.url = loaded.url;
	state.preloaded = undefined;
	state.shown = present(loaded, own, loaded.previewed ?? state.shown);

	state.skipScroll = false;
	const waiting = !first && state.audience?.beforeDrawing(navigation);
	if (waiting) await waiting;
	if (overtaken()) return;

	if (!first && !trip.keepFocus) (document.activeElement as HTMLElement | null)?.blur?.();
	await options.render(state.shown.view, !!hydration);
	if (overtaken()) return;

	const target = hashTarget(state, loaded.url);
	const saved = trip.entry && entries.store.scrollOf(trip.entry.index);
	const scrolls = !hydration && !trip.noScroll && !state.skipScroll;
	const focusMoved = document.activeElement !== document.body;
	if (scrolls && target && !focusMoved) markTarget(state);
	if (scrolls) placeScroll(window, saved, target);
	if (!first && !trip.keepFocus && !focusMoved) {
		resetFocus(document, target, !scrolls || !!saved || !!target);
	}
	if (scrolls && saved) retryScroll(state, saved);
	if (!first) state.announce?.();

	state.active = undefined;
	navigation.to!.scroll = entries.scroll;
	passage.resolve();
	state.scanLinks?.();
	state.audience?.afterDrawing(navigation);
	if (trip.entry) entries.restoreSnapshots();
	if (!state.active) options.onNavigating?.(null);
}
