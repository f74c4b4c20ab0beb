import type { Navigation } from '@kitlib/navigation';
import { BROWSER } from 'esm-env';
import { readable, type Readable } from 'svelte/store';
import { latest, watchers } from '../client/state.svelte.js';
import { checkVersion } from '../client/version.js';
import type { Page } from '../page.js';
import { contextPage } from '../server/page-context.js';

/** Each render makes a new page object, even if nothing has changed, so pages are compared by their members. */
function isSame(name: keyof typeof latest, a: unknown, b: unknown): boolean {
	if (name !== 'page' || !a) return a === b;
	return Object.entries(b as Page).every(([key, member]) => (a as Page)[key as 'url'] === member);
}

/** A store of one member of `latest`. */
function follow<T>(name: keyof typeof latest): Readable<T> {
	return readable(latest[name] as T, (set) => {
		if (!BROWSER) return;
		let last = latest[name];
		set(last as T);
		function watcher(): void {
			if (isSame(name, last, latest[name])) return;
			last = latest[name];
			set(last as T);
		}
		watchers.add(watcher);
		return () => watchers.delete(watcher);
	});
}

/** The page that is shown. New code can use `$app/state`. */
export const page: Readable<Page> = BROWSER
	? /* @__PURE__ */ follow('page')
	: { subscribe: (run) => getStores().page.subscribe(run) };

/** The navigation that is under way, or `null`. New code can use `$app/state`. */
export const navigating: Readable<Navigation | null> = /* @__PURE__ */ follow('navigating');

/** Whether a newer build is deployed. `check` asks the server now. New code can use `$app/state`. */
export const updated: Readable<boolean> & { check(): Promise<boolean> } = {
	subscribe: (run) => follow<boolean>('updated').subscribe(run),
	check: checkVersion
};

/** The three stores. On the server, call this while a component initialises. You may subscribe later. */
export function getStores(): {
	page: typeof page;
	navigating: typeof navigating;
	updated: typeof updated;
} {
	return { page: BROWSER ? page : readable(contextPage() as Page), navigating, updated };
}
