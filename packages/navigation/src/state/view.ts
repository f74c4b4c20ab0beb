// Turns a loaded page into what the renderer gets. These functions change nothing.
import type { AnyRecord, PageState } from '@kitlib/http';
import type { LoadedLevel } from '@kitlib/load';
import type { LoadedPage, RenderedPage } from '../load/result.js';
import type { View } from '../types.js';

/** The members of `page` that do not come from loads. */
export type PageExtras = Pick<PageState, 'form' | 'state'>;

function hasSameMembers(one: AnyRecord, other: AnyRecord): boolean {
	const keys = Object.keys(one);
	const isShared = (key: string): boolean => key in other && one[key] === other[key];
	return keys.length === Object.keys(other).length && keys.every(isShared);
}

/**
 * Chooses `page.data`. It is a new object when a load has run again for the same URL. It stays the
 * same object when a navigation leads to a page with the same data.
 */
function pageData(data: AnyRecord, href: string, before?: RenderedPage): AnyRecord {
	if (!before) return data;
	const last = before.view.page.data;
	if (data === before.merged.at(-1)) return last;
	return href !== before.href && hasSameMembers(data, last) ? last : data;
}

function isSameLevel(one?: LoadedLevel | null, other?: LoadedLevel | null): boolean {
	return one?.id === other?.id && one?.data === other?.data;
}

/** Whether a page has other data or another error than `before` had. */
export function hasChanged(loaded: LoadedPage, before: LoadedPage): boolean {
	const differs = loaded.levels.some((level, i) => !isSameLevel(level, before.levels[i]));
	return differs || loaded.error !== before.error;
}

/**
 * Makes the view of a loaded page. Data that has not changed is the same object as in `before`, so
 * that nothing renders again for it. `url` is a new object after every navigation, and `params`
 * and `route` after every change, because apps watch them to learn of those.
 */
export function toRenderedPage(
	loaded: LoadedPage,
	extras: PageExtras,
	before?: RenderedPage
): RenderedPage {
	const merged: AnyRecord[] = [];
	const levels: View['levels'] = [];
	let changed = false;
	for (const [i, level] of loaded.levels.entries()) {
		changed ||= !isSameLevel(level, before?.loaded.levels[i]);
		const data = (!changed && before?.merged[i]) || { ...merged.at(-1), ...level?.data };
		const component = loaded.modules[i]?.component;
		merged.push(data);
		if (component) levels.push({ component, data });
	}

	const { url, status, error, target } = loaded;
	const { href } = url;
	const same = before?.href === href && !hasChanged(loaded, before.loaded);
	const unchanged = same ? before.view.page : undefined;
	const page: PageState = {
		...extras,
		url: unchanged && before === loaded.preview ? unchanged.url : new URL(url),
		params: unchanged?.params ?? { ...target.params },
		route: unchanged?.route ?? { ...target.route },
		status,
		error,
		data: pageData(merged.at(-1) ?? {}, href, before)
	};
	return { loaded, merged, href, view: { page, levels } };
}
