/** How many letters must be added, removed or changed to turn one text into another (Levenshtein distance). */
export function distance(a: string, b: string): number {
	// Each cell is the distance from the letters of `a` read so far to the first j + 1 letters of `b`.
	let row = Array.from({ length: b.length }, (_, j) => j + 1);
	for (let i = 0; i < a.length; i += 1) {
		let diagonal = i;
		let left = i + 1;
		row = row.map((above, j) => {
			left = Math.min(left + 1, above + 1, diagonal + (a[i] === b[j] ? 0 : 1));
			diagonal = above;
			return left;
		});
	}
	return row.at(-1) ?? a.length;
}

/** The one of `names` that takes the fewest edits to reach from a misspelt `name`. */
export function closestName(name: string, names: readonly string[]): string | undefined {
	const away = (other: string): number => distance(name.toLowerCase(), other.toLowerCase());
	return names.toSorted((a, b) => away(a) - away(b))[0];
}
