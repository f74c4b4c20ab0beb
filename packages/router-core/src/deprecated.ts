import { parseSegments, wholeSegmentParam } from './ids/segments.js';
import { createLinearRouter } from './matching/linear-router.js';

/** @deprecated Use `createLinearRouter`, which takes every route. */
export const createPlainRouter: typeof createLinearRouter = createLinearRouter;

/**
 * Whether an id has no escapes, and each parameter is a whole required segment or a final rest parameter.
 * @deprecated `createLinearRouter` takes every route, so there is no need to ask.
 */
export function isPlainRoute(id: string): boolean {
	if (/\[[xu]\+/i.test(id) || id !== id.normalize()) return false;
	return parseSegments(id).every((segment, i, all) => {
		if (segment.params.length === 0) return true;
		const param = wholeSegmentParam(segment);
		if (!param || param.optional || param.name === '__proto__') return false;
		return !param.rest || i === all.length - 1;
	});
}
