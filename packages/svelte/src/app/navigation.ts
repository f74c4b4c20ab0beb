import type { MaybePromise } from '@kitlib/http';
import type { Resource } from '@kitlib/load';
import type {
	AfterNavigate,
	BeforeNavigate,
	GotoOptions,
	NavigationListeners,
	OnNavigate,
	Preloaded
} from '@kitlib/navigation';
import * as parts from '@kitlib/navigation/parts';
import { BROWSER } from 'esm-env';
import { onMount, untrack } from 'svelte';
import { routerFor } from '../router-for.js';
import { running } from '../running.js';
import { whileShown } from './while-shown.svelte.js';

/** Adds a listener to the router for as long as the calling component is mounted. */
function listen(moment: keyof NavigationListeners, callback: unknown): void {
	if (!BROWSER) return;
	onMount(() => {
		const listeners: Set<unknown> | undefined =
			running.router && parts.listenersOf(running.router)[moment];
		listeners?.add(callback);
		return () => listeners?.delete(callback);
	});
}

/** Calls back before each navigation, which it may `cancel`, for as long as the component is mounted. */
export function beforeNavigate(callback: (navigation: BeforeNavigate) => void): void {
	listen('before', callback);
}

/**
 * Calls back just before a new page is rendered, for as long as the component is mounted. If the
 * callback returns a promise, rendering waits for it. If it returns a function, that is called afterwards.
 */
export function onNavigate(
	callback: (navigation: OnNavigate) => MaybePromise<(() => void) | void>
): void {
	listen('during', callback);
}

/** Calls back when the app starts and after each navigation, for as long as the component is mounted. */
export function afterNavigate(callback: (navigation: AfterNavigate) => void): void {
	if (BROWSER) listen('after', whileShown(callback));
}

/** Leaves the scroll position to the app. Call it while a new page is rendered, as in `onMount`. */
export function disableScrollHandling(): void {
	routerFor('disableScrollHandling').navigations.disableScrollHandling();
}

/** Navigates within the app's origin. It resolves once the page is shown. */
export function goto(url: string | URL, options?: GotoOptions): Promise<void> {
	return parts.goto(routerFor('goto'), url, options);
}

/** Reruns the loads that depend on a URL or id, or on any URL for which the function returns `true`. */
export function invalidate(resource: Resource): Promise<void> {
	return parts.invalidate(routerFor('invalidate'), resource);
}

/** Reruns all loads and queries of the page. */
export function invalidateAll(): Promise<void> {
	return parts.invalidate(routerFor('invalidateAll'));
}

/** Reruns all queries of the page, and its loads unless `includeLoadFunctions` is `false`. It keeps `page.state`. */
export async function refreshAll({
	includeLoadFunctions = true
}: { includeLoadFunctions?: boolean } = {}): Promise<void> {
	const router = routerFor('refreshAll');
	await (includeLoadFunctions
		? parts.invalidate(router, undefined, { keepState: true })
		: running.remote?.refreshAll());
}

/** Loads a page's code and data ahead of time. The next navigation there uses them. */
export function preloadData(href: string): Promise<Preloaded> {
	return parts.preloadData(routerFor('preloadData'), href);
}

/** Loads the code of a path's page ahead of time. */
export function preloadCode(pathname: string): Promise<void> {
	return parts.preloadCode(routerFor('preloadCode'), pathname);
}

/** Adds a history entry with this `page.state`, and loads nothing. An empty `url` keeps the current one. */
export function pushState(url: string | URL, state: App.PageState): void {
	// This captures the snapshots. An effect that calls it must not come to depend on what they read.
	untrack(() => parts.shallow(routerFor('pushState'), url, state));
}

/** Gives the current history entry this URL and `page.state`, and loads nothing. */
export function replaceState(url: string | URL, state: App.PageState): void {
	untrack(() => parts.shallow(routerFor('replaceState'), url, state, { replace: true }));
}
