import { describeError } from '@kitlib/hooks';
import { isRedirect, statusOf } from '@kitlib/http';
import type { LoadedLevel, LoadTarget } from '@kitlib/load';
import type { RouterCore } from '../core.js';
import { assemblePage, startLoads } from './levels.js';
import type { LoadedPage, PageResult } from './result.js';

const ROOT_LAYOUT = 0;
/** The node of the root error page. */
export const ROOT_ERROR = 1;

interface ErrorPageOptions {
	/** The levels above the one that failed. */
	levels: LoadedPage['levels'];
	/** For each level, the node of its error page, if it has one. */
	errors: Array<number | null>;
	/** Whether this is the document's first page. A full page load would then only fail again. */
	first?: boolean;
}

/** Loads the nearest error page, inside the layouts that did not fail. A redirect is passed on. */
export async function loadErrorPage(
	router: RouterCore,
	target: LoadTarget,
	thrown: unknown,
	{ levels, errors, first }: ErrorPageOptions
): Promise<PageResult> {
	if (isRedirect(thrown)) return { type: 'redirect', location: thrown.location };
	const error = await describeError(thrown, target, router.options.handleError);
	for (let depth = levels.length - 1; depth >= 0; depth -= 1) {
		if (errors[depth] == null) continue;
		try {
			const errorLevel: LoadedLevel = { id: errors[depth], server: null, uses: null, data: null };
			const page = await assemblePage(router, target, [...levels.slice(0, depth + 1), errorLevel]);
			return { ...page, url: target.url, status: statusOf(thrown), error };
		} catch (failure) {
			// The code of this error page did not arrive. The error page above it may be here already.
			if (depth === 0 && first) throw failure;
		}
	}
	return { type: 'native' };
}

/** Loads the root error page. It is inside the root layout, unless that layout is what failed. */
export async function loadRootError(
	router: RouterCore,
	target: LoadTarget,
	thrown: unknown,
	{ first, rootFailed }: { first?: boolean; rootFailed?: boolean } = {}
): Promise<PageResult> {
	if (isRedirect(thrown)) return { type: 'redirect', location: thrown.location };
	let levels: LoadedPage['levels'] | undefined;
	if (!rootFailed) {
		try {
			// The root layout's data is loaded again. Whatever refused the page's data may refuse this
			// too, and then the server should answer.
			levels = await Promise.all(await startLoads(router, [ROOT_LAYOUT], { target }));
		} catch (failure) {
			if (isRedirect(failure)) return { type: 'redirect', location: failure.location };
		}
	}
	if (!levels && !first) return { type: 'native' };
	levels ??= [null];
	return loadErrorPage(router, target, thrown, { levels, errors: [ROOT_ERROR], first });
}
