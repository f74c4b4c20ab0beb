import { HttpError, type MaybePromise } from '@kitlib/http';
import type { Resource } from '@kitlib/load';
import { leave } from '../commit/leave.js';
import type { RouterCore } from '../core.js';
import { loadRootError } from '../load/error-page.js';
import { loadStale } from '../load/page.js';
import type { LoadedPage } from '../load/result.js';
import { navigate } from '../navigate.js';
import { hasChanged, type PageExtras } from '../state/view.js';
import { oncePerRouter } from './once-per-router.js';

/** Renders another result in place of the current page. The URL and the history stay as they are. */
export function renderInPlace(
	{ preloads, currentPage }: RouterCore,
	loaded: LoadedPage,
	extras: PageExtras
): MaybePromise<void> {
	preloads.clear();
	currentPage.set({ ...loaded, url: currentPage.require().view.page.url }, extras);
	return currentPage.render();
}

/** Reruns the invalidated loads of the current page. It waits for a navigation, and never cancels one. */
class Refresher {
	#router: RouterCore;
	#scheduled: Promise<void> | undefined;
	#clearsState = false;

	constructor(router: RouterCore) {
		this.#router = router;
		// What was invalidated while the first page loaded has had no page to rerun until now.
		router.events.on('afterNavigate', () => router.invalidations.pending && this.schedule());
	}

	/** The run that has not started yet, if there is one. */
	get scheduled(): Promise<void> | undefined {
		return this.#scheduled;
	}

	/** Whether the next run clears `page.state`. */
	get clearsState(): boolean {
		return this.#clearsState;
	}

	/** Asks for a run. All invalidations of one tick share it. */
	schedule(clearsState = false): Promise<void> {
		this.#clearsState ||= clearsState;
		this.#scheduled ??= this.#run();
		return this.#scheduled;
	}

	async #run(): Promise<void> {
		await Promise.resolve();
		this.#scheduled = undefined;
		const router = this.#router;
		while (router.invalidations.pending && router.page) {
			const { phase } = router.navigations;
			if (phase.name === 'loading') await phase.loading.catch(() => {});
			else if (await this.#rerunLoads()) return;
			// This lets the navigation show its page before the next try.
			await new Promise((resolve) => setTimeout(resolve));
		}
		// A navigation has rerun the loads, and the state of its new page must not be cleared.
		this.#clearsState = false;
	}

	/** It returns `false`, and changes nothing, if the page changed or a navigation began in the meantime. */
	async #rerunLoads(): Promise<boolean> {
		const router = this.#router;
		const { currentPage, navigations } = router;
		const { loaded, view } = currentPage.require();
		const { url } = view.page;
		const invalidated = router.invalidations.current();
		const match = await router.match(url);
		const result = await (match
			? loadStale(router, url, match, invalidated)
			: loadRootError(
					router,
					loaded.target,
					new HttpError(loaded.status, loaded.error ?? undefined)
				));
		const latest = currentPage.require();
		if (latest.loaded !== loaded || navigations.phase.name === 'loading') return false;

		if (result.type === 'redirect') {
			const to = new URL(result.location, url);
			await navigate(router, { type: 'goto', url: to, replaceState: true, redirects: 1 });
			return true;
		}
		invalidated.served();
		if (result.type === 'native') return leave(router, { url, replaceState: true });
		const { form, state } = latest.view.page;
		const extras = { form, state: this.#clearsState ? {} : state };
		this.#clearsState = false;
		if (hasChanged(result, loaded)) await renderInPlace(router, result, extras);
		else currentPage.setLevels(result.levels);
		return true;
	}
}

/** A router's {@link Refresher}. */
export const refresherOf = /* @__PURE__ */ oncePerRouter(Refresher);

/** Notes that a resource has changed, or everything if none is given. No load runs yet. */
export function markStale(router: RouterCore, resource?: Resource): void {
	if (resource === undefined) router.invalidations.invalidateAll();
	else router.invalidations.invalidate(resource, router.here);
	router.forgetFetched();
}

/** Reruns the loads that depend on a resource, or all loads if none is given. */
export function invalidate(
	router: RouterCore,
	resource?: Resource,
	{ keepState }: { keepState?: boolean } = {}
): Promise<void> {
	markStale(router, resource);
	return Promise.all([
		refresherOf(router).schedule(!keepState),
		resource === undefined && router.options.onInvalidateAll?.(false)
	]).then(() => {});
}
