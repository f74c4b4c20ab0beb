/** How far into a load's data promises are looked for, and how many values are looked at. */
const MAX_DEPTH = 3;
const MAX_VALUES = 200;

/**
 * Keeps promises in data that is not serialised, or not yet, from being unhandled rejections, which
 * would end the process. Whoever awaits one still sees it reject.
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
		// A getter that throws is the concern of whoever reads it.
		return [];
	}
}
