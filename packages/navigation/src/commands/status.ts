import type { RouterCore } from '../core.js';

/** Whether a load is running, or the first page is still to come. */
export function isLoading(router: RouterCore): boolean {
	return router.runningLoads.count > 0 || !router.page;
}

/** The URL of the page on the screen, if Back or Forward has taken the browser to another. */
export function shownUrl({ entries, page }: RouterCore): URL | undefined {
	return entries.moved ? page?.url : undefined;
}
