/** How many letters must be added, removed or changed to make one text of another. */
export function distance(a: string, b: string): number {
	let row = Array.from({ length: b.length + 1 }, (_, j) => j);
	for (let i = 0; i < a.length; i += 1) {
		const next = [i + 1];
		for (let j = 0; j < b.length; j += 1) {
			next.push(Math.min(next[j]! + 1, row[j + 1]! + 1, row[j]! + (a[i] === b[j] ? 0 : 1)));
		}
		row = next;
	}
	return row[b.length]!;
}

/** The one of `names` that takes the fewest edits to reach from a misspelt `name`. */
export function closestName(name: string, names: readonly string[]): string | undefined {
	const away = (other: string): number => distance(name.toLowerCase(), other.toLowerCase());
	return names.toSorted((a, b) => away(a) - away(b))[0];
}
