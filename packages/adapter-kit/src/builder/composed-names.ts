import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { copy } from '../files/index.js';

/**
 * Some tools, most of them on macOS, save "é" as "e" and an accent, while people type it as one character.
 * Hosts compare bytes, so such a file gets a second name. Returns the names that were added.
 */
export function addComposedNames(directory: string, names: string[]): string[] {
	const added: string[] = [];
	for (const name of names) {
		const composed = name.normalize();
		// On macOS both names are one file.
		if (composed === name || existsSync(join(directory, composed))) continue;
		copy(join(directory, name), join(directory, composed));
		added.push(composed);
	}
	return added;
}
