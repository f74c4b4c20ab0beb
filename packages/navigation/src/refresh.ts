import { HttpError, type MaybePromise, type PageState } from '@kitlib/http';
import { Invalidations, type Resource } from '@kitlib/load';
import { loadNext, loadRootError, type LoadedPage } from './loader.js';
import { leave, navigate } from './navigate.js';
import type { State } from './state.js';
import { hasChanged, present } from './view.js';

/** Notes that a resource, or else everything, has changed. */
export function mark(state: State, resource?: Resource): void {
	const invalidations = (state.invalidations ??= new Invalidations());
	if (resource === undefined) invalidations.invalidateAll();
	else invalidations.invalidate(resource, state.here);
	state.refresh = () => void (invalidations.pending && refresh(state));
	state.forgetFetched();
}

/** Draws another result at the page's own URL. */
export function redraw(
	state: State,
	loaded: LoadedPage,
	own: Pick<PageState, 'form' | 'state'>
): MaybePromise<void> {
	state.preloaded = undefined;
	state.shown = present({ ...loaded, url: state.page!.url }, own, state.shown);
	return state.options.render(state.shown.view, false);
}

/** Reruns the stale loads of the current page. It gives `false` if the page changed meanwhile. */
async function reload(state: State): Promise<boolean> {
	const { loaded } = state.shown!;
	const { url } = state.page!;
	const invalidated = state.invalidations?.current();
	const match = await state.match(url);
	const outcome = await (match
		? loadNext(state, url, match, invalidated)
		: loadRootError(state, loaded.target, new HttpError(loaded.status, loaded.error!), {}));
	if (state.shown!.loaded !== loaded || state.active?.loading) return false;

	if (outcome.type === 'redirect') {
		await navigate(state, {
			type: 'goto',
			url: new URL(outcome.location, url),
			replaceState: true,
			redirects: 1
		});
		return true;
	}
	invalidated?.served();
	if (outcome.type === 'native') return leave(state, { type: 'goto', url, replaceState: true });
	const own = { form: state.page!.form, state: state.clearsState ? {} : state.page!.state };
	state.clearsState = false;
	if (hasChanged(outcome, loaded)) await redraw(state, outcome, own);
	// A load that ran and gave nothing may still have come to depend on something else.
	else loaded.levels = outcome.levels;
	return true;
}

/** One run serves all invalidations of a tick. It waits for a navigation, and never cancels one. */
export function refresh(state: State): Promise<void> {
	async function run(): Promise<void> {
		await Promise.resolve();
		state.refreshing = undefined;
		while (state.invalidations?.pending && state.shown) {
			const loading = state.active?.loading;
			if (!loading && (await reload(state))) return;
			await loading?.catch(() => {});
			// The navigation's own continuation goes first.
			await new Promise((resolve) => setTimeout(resolve));
		}
		// A navigation has served them, and its page has a state of its own.
		state.clearsState = false;
	}
	return (state.refreshing ??= run());
}
