// Shows the result of a form action, or an error, on the current page.
import type { ActionResult } from '@kitlib/form-actions';
import { HttpError } from '@kitlib/http';
import { resetFocus } from '../commit/focus.js';
import { hashTarget } from '../commit/hash-target.js';
import type { RouterCore } from '../core.js';
import { loadErrorPage, ROOT_ERROR } from '../load/error-page.js';
import type { LoadedPage } from '../load/result.js';
import type { GotoOptions } from '../types.js';
import { redirect } from './goto.js';
import { renderInPlace } from './invalidate.js';

/** Puts the focus where a page load would. */
export function resetPageFocus(router: RouterCore, preventScroll?: boolean): void {
	resetFocus(router.window.document, hashTarget(router, router.here), preventScroll);
}

/** The levels that may stay around an error page, when the component at `depth` has failed. */
function levelsAbove({ levels, modules, error }: LoadedPage, depth?: number): LoadedPage['levels'] {
	if (depth === undefined) return levels;
	// `depth` counts only the levels that have a component.
	const failed = modules.flatMap((module, i) => (module?.component ? i : []))[depth];
	// If an error page has failed, its layout is dropped too, so that the error page above it is used.
	return levels.slice(0, error && failed === levels.length - 1 ? -2 : failed);
}

/** Replaces the page with its nearest error page, or with the one above the view's level at `depth`. */
export async function showError(
	router: RouterCore,
	error: App.Error,
	status = 500,
	depth?: number
): Promise<void> {
	const { loaded } = router.currentPage.require();
	const errors = (await router.match(loaded.url))?.page.errors ?? [ROOT_ERROR];
	const result = await loadErrorPage(router, loaded.target, new HttpError(status, error), {
		levels: levelsAbove(loaded, depth),
		errors
	});
	if (result.type !== 'page' || router.currentPage.require().loaded !== loaded) return;
	await renderInPlace(router, result, { form: null, state: {} });
	resetPageFocus(router);
}

/** Shows an action's result: it sets `form` and the status, follows a redirect, or shows the error page. */
export async function applyAction(
	router: RouterCore,
	result: ActionResult,
	options: GotoOptions = {}
): Promise<void> {
	if (result.type === 'error') return showError(router, result.error, result.status);
	if (result.type === 'redirect') {
		return redirect(router, result.location, { ...options, invalidateAll: true });
	}
	// The loads that reran before this may have failed. An error page keeps its own status.
	const status = router.page?.error ? {} : { status: result.status };
	await router.currentPage.update({ form: result.data, ...status });
	if (result.type === 'success' && !options.keepFocus) resetPageFocus(router, options.noScroll);
}
