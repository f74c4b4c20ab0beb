import { parseRouteId, soleParam, type Segment } from './route-id.js';

/** Past this many forms of one route, its further optional segments count as present. */
const MAX_FORMS = 1024;

function shapeOf({ texts, params }: Segment): string {
	return JSON.stringify([texts, params.map(({ rest, matcher }) => [rest, matcher])]);
}

/** A key for each form that the route's paths can take, with and without its optional segments. */
function formsOf(id: string): Set<string> {
	let forms = new Set(['']);
	for (const segment of parseRouteId(id).segments) {
		const longer = [...forms].map((form) => form + shapeOf(segment));
		const skippable = soleParam(segment)?.optional && forms.size < MAX_FORMS;
		forms = new Set(skippable ? [...forms, ...longer] : longer);
	}
	return forms;
}

/** The pairs of route ids that claim the same paths, so that only their names could decide. */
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
