/** The search for promises stops at this depth, and at about this many values on one level. */
const MAX_DEPTH = 3;
const MAX_VALUES = 200;

/**
 * Marks the promises in a load's data as handled. Otherwise one that rejects before it is serialised
 * would be an unhandled rejection, which ends the process. Code that awaits it still sees it reject.
 */
export function guardPromises(data: unknown): void {
	let level = [data];
	for (let depth = 0; depth <= MAX_DEPTH && level.length > 0; depth += 1) {
		const next: unknown[] = [];
		for (const value of level) {
			if (value instanceof Promise) value.then(guardPromises, () => {});
			else if (depth < MAX_DEPTH && next.length < MAX_VALUES) {
				for (const member of membersOf(value)) if (typeof member === 'object') next.push(member);
			}
		}
		level = next;
	}
}

function membersOf(value: unknown): unknown[] {
	if (Array.isArray(value)) return value.slice(0, MAX_VALUES);
	try {
		return value && Object.getPrototypeOf(value) === Object.prototype ? Object.values(value) : [];
	} catch {
		// A getter threw. It will throw again when the data is used, and is reported then.
		return [];
	}
}
