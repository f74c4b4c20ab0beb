import type { PageGlobal } from '@kitlib/load';
import * as settings from '@kitlib/svelte/settings';
import { BROWSER } from 'esm-env';

/** What the page's first script has told the client, if this is a browser. */
export function pageGlobal(): Partial<PageGlobal> {
	return (
		(BROWSER && (globalThis as unknown as Record<string, PageGlobal>)[settings.globalName]) || {}
	);
}

/** The path that the app is served under. While a page is rendered on the server, it may be relative. */
export let base = /* @__PURE__ */ (pageGlobal().base ?? settings.base) as '' | `/${string}`;

/** Where static files are served. While a page is rendered on the server, it may be relative. */
export let assets = /* @__PURE__ */ (pageGlobal().assets ?? (settings.assets || base)) as
	'' | `https://${string}` | `http://${string}` | `/${string}`;

/** Changes both prefixes, and gives those that were in force. */
export function setPrefixes(next: { base: string; assets: string }): {
	base: string;
	assets: string;
} {
	const before = { base, assets };
	base = next.base as typeof base;
	assets = next.assets as typeof assets;
	return before;
}
