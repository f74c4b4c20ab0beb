import type { AnyRecord, PageState } from '@kitlib/http';
import type { LoadedPage } from './loader.js';
import type { View } from './types.js';

/** A page as it is on the screen. */
export interface Shown {
	loaded: LoadedPage;
	/** For each level, its data merged with that above it. */
	merged: AnyRecord[];
	view: View;
}

const sameEntries = (a: object, b: object): boolean => JSON.stringify(a) === JSON.stringify(b);

/** The view of a loaded page. What is unchanged keeps its identity, so that nothing redraws for it. */
export function present(
	loaded: LoadedPage,
	own: Pick<PageState, 'form' | 'state'>,
	before?: Shown
): Shown {
	const merged: AnyRecord[] = [];
	let changed = false;
	for (const [i, level] of loaded.levels.entries()) {
		const last = before?.loaded.levels[i];
		changed ||= level?.id !== last?.id || level?.data !== last?.data;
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
	const page: PageState = {
		...own,
		url: last?.url.href === url.href ? last.url : new URL(url),
		params: last && sameEntries(last.params, params) ? last.params : params,
		route: last && last.route.id === route.id ? last.route : route,
		status,
		error,
		data: merged.at(-1)!
	};
	return { loaded, merged, view: { page, levels } };
}
