import {
	copyFileSync,
	existsSync,
	linkSync,
	mkdirSync,
	readFileSync,
	realpathSync,
	statSync,
	writeFileSync
} from 'node:fs';
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from 'node:path';
import { escapeRegExp } from '@kitlib/http';
import { listFiles } from './list-files.js';
import type { CopyOptions } from './types.js';

/** A path with forward slashes, as URLs and imports have them. */
export function toPosix(path: string): string {
	return path.replaceAll(sep, '/');
}

/** The path from one folder to a file or folder, in the form that an `import` needs. */
export function importPath(from: string, to: string): string {
	const path = toPosix(relative(from, to));
	return path.startsWith('../') || isAbsolute(path) ? path : `./${path}`;
}

/** Whether `inner` is `outer` or lies inside it. */
export function isWithin(inner: string, outer: string): boolean {
	const path = relative(outer, inner);
	return path !== '..' && !path.startsWith(`..${sep}`) && !isAbsolute(path);
}

/** Where a path leads once its links are followed. The end of it need not exist. */
export function realPath(path: string): string {
	const full = resolve(path);
	if (existsSync(full)) return realpathSync.native(full);
	return dirname(full) === full ? full : join(realPath(dirname(full)), basename(full));
}

/** Writes a file, and makes the folders above it. */
export function writeFile(file: string, content: string | Uint8Array): void {
	mkdirSync(dirname(file), { recursive: true });
	writeFileSync(file, content);
}

function linked(source: string, destination: string): boolean {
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
				bytes.toString().replace(pattern, (word) => replace[word]!)
			);
		}
		const folder = dirname(destination);
		if (made.size < made.add(folder).size) mkdirSync(folder, { recursive: true });
		if (!link || !linked(source, destination)) copyFileSync(source, destination);
	}

	if (!statSync(from).isDirectory()) {
		copyOne(from, to);
		return [basename(to)];
	}
	const files = listFiles(from, filter);
	for (const file of files) copyOne(join(from, file), join(to, file));
	return files;
}

/** A text file without its byte order mark, or `undefined` if there is no such file. */
export function readOptionalText(file: string): string | undefined {
	return existsSync(file) ? readFileSync(file, 'utf8').replace(/^\uFEFF/, '') : undefined;
}
