import type { ActionResult } from '@kitlib/form-actions';
import type { MaybePromise, PageState } from '@kitlib/http';
import { runLoad, type Hydration, type Resource } from '@kitlib/load';
import { createReplay, readServerData } from '@kitlib/load/client';
import { applyAction, resetPageFocus, showError } from './commands/actions.js';
import { goto, redirect } from './commands/goto.js';
import { invalidate } from './commands/invalidate.js';
import { listenersOf } from './commands/listeners.js';
import { preloadCode, preloadData } from './commands/preload.js';
import { shallow } from './commands/shallow.js';
import { isLoading, shownUrl } from './commands/status.js';
import { RouterCore } from './core.js';
import { previewPage } from './preload/preview.js';
import { start } from './start.js';
import type { GotoOptions, Match, NavigationListeners, Preloaded, RouterOptions } from './types.js';
import { BY_HASH, BY_PATH } from './url/addressing.js';

/** The browser's router. */
export interface Router {
	/** The functions that are called before, during and after each navigation. */
	readonly listeners: NavigationListeners;
	/** What is on the screen, once the router has started. */
	readonly page: PageState | undefined;
	/** Whether a load is running, or the first page is still to come. */
	readonly loading: boolean;
	/** Shows the page of the current URL, and takes over links, forms and history. */
	start(hydration?: Hydration): Promise<void>;
	/** Gives links, forms and history back to the browser. */
	stop(): void;
	/** Navigates to a URL of the app's own origin. It resolves once the page is shown. */
	goto(to: string | URL, options?: GotoOptions): Promise<void>;
	/** Follows a redirect that an action gave, to this site or another. */
	redirect(location: string, options?: GotoOptions): Promise<void>;
	/** Reruns the loads that depend on a resource, or all of them if none is given. */
	invalidate(resource?: Resource, options?: { keepState?: boolean }): Promise<void>;
	/** Reruns all loads. With `applyAction`, it makes the router a host for `enhance`. */
	invalidateAll(): Promise<void>;
	/** The URL of the page on the screen, if Back or Forward has taken the browser to another. */
	shownUrl(): URL | undefined;
	/** Shows an action's result: it sets `form` and the status, follows a redirect, or shows the error page. */
	applyAction(result: ActionResult): Promise<void>;
	/** Loads a page's code and data ahead of time. The next navigation there uses them. */
	preloadData(to: string | URL): Promise<Preloaded>;
	/** Loads a page's code ahead of time. */
	preloadCode(to: string | URL): Promise<void>;
	/** Adds or replaces a history entry that has its own `page.state`, and loads nothing. */
	shallow(to: string | URL, state: App.PageState, options?: { replace?: boolean }): void;
	/** Changes what the page's components are told, and loads nothing. */
	update(changes: Partial<PageState>): MaybePromise<void>;
	/** Replaces the page with its nearest error page, or with the one above the view's level at `depth`. */
	showError(error: App.Error, status?: number, depth?: number): Promise<void>;
	/** Leaves the scroll position to the app for the navigation that is being rendered. */
	disableScrollHandling(): void;
	/** Puts the focus where a page load would. */
	resetFocus(): void;
	/** The route of a URL, or `null` if it is not one of the app's pages. */
	match(url: URL): Promise<Match | null>;
}

/** Makes a router. Call its `start` to show the first page. */
export function createNavigation(options: RouterOptions): Router {
	const loaders = { runLoad, createReplay, previewPage, reader: async () => ({ readServerData }) };
	const router = new RouterCore(options, loaders, options.hash ? BY_HASH : BY_PATH);
	const stopped = new AbortController();
	return {
		listeners: listenersOf(router),
		get page() {
			return router.page;
		},
		get loading() {
			return isLoading(router);
		},
		start: (hydration) => start(router, hydration, stopped.signal),
		stop() {
			router.navigations.abort();
			stopped.abort();
		},
		goto: (to, given) => goto(router, to, given),
		redirect: (location, given) => redirect(router, location, given),
		invalidate: (resource, given) => invalidate(router, resource, given),
		invalidateAll: () => invalidate(router),
		shownUrl: () => shownUrl(router),
		applyAction: (result) => applyAction(router, result),
		preloadData: (to) => preloadData(router, to),
		preloadCode: (to) => preloadCode(router, to),
		shallow: (to, state, given) => shallow(router, to, state, given),
		update: (changes) => router.currentPage.update(changes),
		showError: (error, status, depth) => showError(router, error, status, depth),
		disableScrollHandling: () => router.navigations.disableScrollHandling(),
		resetFocus: () => resetPageFocus(router),
		match: (url) => router.match(url)
	};
}
