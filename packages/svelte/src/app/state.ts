import type { Navigation } from '@kitlib/navigation';
import { BROWSER } from 'esm-env';
import { state } from '../client/state.svelte.js';
import { checkVersion } from '../client/version.js';
import type { Page } from '../page.js';
import { contextPage } from '../server/page-context.js';

/** Makes an object with a getter for each name. A getter reads that member of what `source` returns. */
function withGetters<T>(names: string[], source: () => object | null): T {
	const members = {};
	for (const name of names) {
		Object.defineProperty(members, name, {
			enumerable: true,
			configurable: true,
			get: () => (source() as Record<string, unknown> | null)?.[name] ?? null
		});
	}
	return members as T;
}

/** The page that is shown. Its members are reactive. */
export const page: Page = /* @__PURE__ */ withGetters(
	['url', 'params', 'route', 'status', 'error', 'data', 'form', 'state'],
	() => (BROWSER ? state : contextPage())
);

/** The navigation that is under way. Its members are reactive, and `null` when there is none. */
export const navigating:
	Navigation | { from: null; to: null; type: null; willUnload: null; delta: null; complete: null } =
	/* @__PURE__ */ withGetters(['from', 'to', 'type', 'willUnload', 'delta', 'complete'], () =>
		BROWSER ? state.navigating : null
	);

/** Whether a newer build is deployed. `check` asks the server now. */
export const updated: { readonly current: boolean; check(): Promise<boolean> } = {
	get current() {
		return BROWSER && state.updated;
	},
	check: checkVersion
};
