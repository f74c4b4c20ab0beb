import { parseSegments, wholeSegmentParam, type IdSegment } from './segments.js';

/** Each optional segment doubles a route's forms. Past this many, the others are treated as required. */
const MAX_FORMS = 1024;

/** A key that is the same for segments that differ only in their parameters' names. */
function shapeOf({ prefix, params }: IdSegment): string {
	return JSON.stringify([
		prefix,
		params.map(({ rest, matcher, suffix }) => [rest, matcher, suffix])
	]);
}

/** A key for each form that the route's paths can take, with and without its optional segments. */
function formsOf(id: string): Set<string> {
	let forms = new Set(['']);
	for (const segment of parseSegments(id)) {
		const longer = [...forms].map((form) => form + shapeOf(segment));
		const skippable = wholeSegmentParam(segment)?.optional && forms.size < MAX_FORMS;
		forms = new Set(skippable ? [...forms, ...longer] : longer);
	}
	return forms;
}

/** The pairs of route ids that match the same paths, where no rule says which of the two wins. */
export function findConflicts(ids: readonly string[]): Array<[string, string]> {
	const owners = new Map<string, string>();
	const conflicts: Array<[string, string]> = [];
	for (const id of ids.toSorted()) {
		const rivals = new Set<string>();
		for (const form of formsOf(id)) {
			const owner = owners.get(form);
			if (owner === undefined) owners.set(form, id);
			else rivals.add(owner);
		}
		for (const rival of rivals) conflicts.push([rival, id]);
	}
	return conflicts;
}

/** Throws an error with both ids of each conflict, if there is any. */
export function assertNoConflicts(ids: readonly string[]): void {
	const lines = findConflicts(ids).map(
		([a, b]) => `The "${a}" and "${b}" routes conflict with each other.`
	);
	if (lines.length > 0) throw new Error(`${lines.join('\n')} Rename one, or give it a matcher.`);
}
