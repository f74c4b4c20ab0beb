import type { AnyRecord, PageState } from '@kitlib/http';
import type { LoadedLevel } from '@kitlib/load';
import type { LoadedPage } from './loader.js';
import type { View } from './types.js';

/** A page as it is on the screen. */
export interface Shown {
	loaded: LoadedPage;
	/** For each level, its data merged with that above it. */
	merged: AnyRecord[];
	/** The page's URL. The app may change `page.url` in place, and that leaves this as it was. */
	href: string;
	view: View;
}

function hasSameMembers(one: AnyRecord, other: AnyRecord): boolean {
	const keys = Object.keys(one);
	const isShared = (key: string): boolean => key in other && one[key] === other[key];
	return keys.length === Object.keys(other).length && keys.every(isShared);
}

/** `page.data`. It is new when a load has run again in place, and stays when another page has the same. */
function pageData(data: AnyRecord, href: string, before?: Shown): AnyRecord {
	if (!before) return data;
	const last = before.view.page.data;
	if (data === before.merged.at(-1)) return last;
	return href !== before.href && hasSameMembers(data, last) ? last : data;
}

function isSameLevel(one?: LoadedLevel | null, other?: LoadedLevel | null): boolean {
	return one?.id === other?.id && one?.data === other?.data;
}

/** Whether a load has given other data, or the page another error, since `before`. */
export function hasChanged(loaded: LoadedPage, before: LoadedPage): boolean {
	const differs = loaded.levels.some((level, i) => !isSameLevel(level, before.levels[i]));
	return differs || loaded.error !== before.error;
}

/**
 * The view of a loaded page. Data that is unchanged keeps its identity, so that nothing redraws for it.
 * Apps watch `url` to learn of each navigation, and `params` and `route` of each change, so those are renewed.
 */
export function present(
	loaded: LoadedPage,
	own: Pick<PageState, 'form' | 'state'>,
	before?: Shown
): Shown {
	const merged: AnyRecord[] = [];
	let changed = false;
	for (const [i, level] of loaded.levels.entries()) {
		changed ||= !isSameLevel(level, before?.loaded.levels[i]);
		merged.push((!changed && before?.merged[i]) || { ...merged.at(-1), ...level?.data });
	}
	const levels = loaded.modules.flatMap((module, i) =>
		module?.component ? { component: module.component, data: merged[i]! } : []
	);

	const last = before?.view.page;
	const {
		url,
		status,
		error,
		target: { params, route }
	} = loaded;
	const { href } = url;
	const unchanged = before?.href === href && !hasChanged(loaded, before.loaded) ? last : undefined;
	const page: PageState = {
		...own,
		url: unchanged && before === loaded.previewed ? unchanged.url : new URL(url),
		params: unchanged?.params ?? { ...params },
		route: unchanged?.route ?? { ...route },
		status,
		error,
		data: pageData(merged.at(-1) ?? {}, href, before)
	};
	return { loaded, merged, href, view: { page, levels } };
}
