import { copyFileSync, existsSync, linkSync, mkdirSync, readFileSync, statSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { escapeRegExp } from '@kitlib/http/escape';
import type { CopyOptions } from '../types.js';
import { listFiles } from './list-files.js';
import { writeFile } from './write-file.js';

/** Makes a hard link, and says whether the file system allowed it. */
function tryLink(source: string, destination: string): boolean {
	try {
		linkSync(source, destination);
		return true;
	} catch {
		return false;
	}
}

/** Copies a file or a folder, and gives the copied files' names. A missing source copies nothing. */
export function copy(
	from: string,
	to: string,
	{ filter, link, replace = {} }: CopyOptions = {}
): string[] {
	if (!existsSync(from) || filter?.(basename(from)) === false) return [];
	const words = Object.keys(replace).map(escapeRegExp);
	const pattern = new RegExp(`(?<!\\w)(?:${words.join('|')})(?!\\w)`, 'g');

	const made = new Set<string>();

	function copyOne(source: string, destination: string): void {
		const bytes = words.length > 0 ? readFileSync(source) : undefined;
		// A zero byte marks a file that is not text, and that decoding would spoil.
		if (bytes && !bytes.includes(0)) {
			return writeFile(
				destination,
				bytes.toString().replace(pattern, (word) => `${replace[word]}`)
			);
		}
		const folder = dirname(destination);
		if (!made.has(folder)) mkdirSync(folder, { recursive: true });
		made.add(folder);
		if (!link || !tryLink(source, destination)) copyFileSync(source, destination);
	}

	if (!statSync(from).isDirectory()) {
		copyOne(from, to);
		return [basename(to)];
	}
	const files = listFiles(from, filter);
	for (const file of files) copyOne(join(from, file), join(to, file));
	return files;
}
