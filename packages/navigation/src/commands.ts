// What an app may ask of the router. `Router` describes each. A bundle has only those that it calls.
import type { ActionResult } from '@kitlib/form-actions';
import { HttpError } from '@kitlib/http';
import type { Resource } from '@kitlib/load';
import { loadErrorPage } from './loader.js';
import { navigate } from './navigate.js';
import { preloadNodes, preloadPage } from './preload.js';
import { mark, redraw, refresh } from './refresh.js';
import { hashTarget, resetFocus } from './scroll-focus.js';
import type { State } from './state.js';
import type { GotoOptions, Preloaded } from './types.js';

function resolve(state: State, to: string | URL): URL {
	return new URL(to, state.window.document.baseURI);
}

/** Whether any load is running, or may be. */
export function isLoading(state: State): boolean {
	return state.loads > 0 || !state.shown;
}

/** The URL of the page on the screen, if Back or Forward has taken the browser to another. */
export function shownUrl({ entries, page }: State): URL | undefined {
	return entries.moved ? page?.url : undefined;
}

/** Navigates to a URL of this site or another. */
export function redirect(state: State, location: string, given: GotoOptions = {}): Promise<void> {
	function begin(): void {
		if (given.invalidateAll) {
			mark(state);
			void state.options.onInvalidateAll?.(true);
		}
		given.invalidate?.forEach((resource) => mark(state, resource));
	}
	return navigate(state, { ...given, type: 'goto', url: resolve(state, location), begin });
}

/** Navigates to a URL of the app's own origin. */
export async function goto(state: State, to: string | URL, given?: GotoOptions): Promise<void> {
	const url = resolve(state, to);
	if (url.origin !== state.here.origin || url.protocol !== state.here.protocol) {
		throw new Error(
			`Cannot use goto with an external URL. Use window.location = "${url}" instead.`
		);
	}
	await redirect(state, url.href, given);
}

/** Reruns the loads that depend on a resource, or all of them. */
export function invalidate(
	state: State,
	resource?: Resource,
	{ keepState }: { keepState?: boolean } = {}
): Promise<void> {
	mark(state, resource);
	state.clearsState ||= !keepState;
	return Promise.all([refresh(state), resource ?? state.options.onInvalidateAll?.(false)]).then(
		() => {}
	);
}

/** Loads a page's code and data ahead of time, and says what it found. */
export async function preloadData(state: State, to: string | URL): Promise<Preloaded> {
	const url = resolve(state, to);
	const outcome = await preloadPage(state, url);
	if (!outcome)
		throw new Error(`Attempted to preload a URL that does not belong to this app: ${url}`);
	if (outcome.type === 'redirect') return outcome;
	if (outcome.type === 'native') return { type: 'loaded', status: 500, data: {} };
	const data = Object.assign({}, ...outcome.levels.map((level) => level?.data));
	return { type: 'loaded', status: outcome.status, data };
}

/** Loads a page's code ahead of time. */
export async function preloadCode(state: State, to: string | URL): Promise<void> {
	return preloadNodes(state, resolve(state, to));
}

/** Adds or replaces a history entry that has its own `page.state`. */
export function shallow(
	state: State,
	to: string | URL,
	own: App.PageState,
	{ replace = false }: { replace?: boolean } = {}
): void {
	const { entries, page } = state;
	if (!page) throw new Error('Cannot change the history before the router has started.');
	// During a slow Back or Forward the browser is at another page's entry already, which is not this one's to change.
	if (entries.moved) return void state.update({ state: own });
	entries.save();
	// Back closes what this opens, and must not bring back a state that a reload or an invalidation cleared.
	if (!replace && entries.current.state !== page.state) {
		entries.current.state = page.state;
		entries.record();
	}
	entries.go(to === '' ? state.here : resolve(state, to), replace, {
		page: entries.current.page,
		state: own,
		pageUrl: page.url.href
	});
	void state.update({ state: own });
}

/** Puts the focus where a page load would. */
export function resetPageFocus(state: State, preventScroll?: boolean): void {
	resetFocus(state.window.document, hashTarget(state, state.here), preventScroll);
}

/** Replaces the page with its nearest error page, or with that above the view's level at `depth`. */
export async function showError(
	state: State,
	error: App.Error,
	status = 500,
	depth?: number
): Promise<void> {
	const { loaded } = state.shown!;
	const { target, levels, modules } = loaded;
	const errors = (await state.match(loaded.url))?.page.errors ?? [1];
	const failed = modules.flatMap((module, i) => (module?.component ? i : []))[depth!];
	// An error page that fails is replaced by the one above it.
	const above = levels.slice(0, loaded.error && failed === levels.length - 1 ? -2 : failed);
	const outcome = await loadErrorPage(
		state,
		target,
		above,
		errors,
		new HttpError(status, error),
		{}
	);
	if (outcome.type !== 'page' || state.shown!.loaded !== loaded) return;
	await redraw(state, outcome, { form: null, state: {} });
	resetPageFocus(state);
}

/** Shows an action's result: it sets `form` and the status, follows a redirect, or shows the error page. */
export async function applyAction(
	state: State,
	result: ActionResult,
	given: GotoOptions = {}
): Promise<void> {
	if (result.type === 'error') return showError(state, result.error, result.status);
	if (result.type === 'redirect')
		return redirect(state, result.location, { ...given, invalidateAll: true });
	// The reload before this may have failed, and an error page keeps its own status.
	await state.update({ form: result.data, ...(!state.page?.error && { status: result.status }) });
	if (result.type === 'success' && !given.keepFocus) resetPageFocus(state, given.noScroll);
}
