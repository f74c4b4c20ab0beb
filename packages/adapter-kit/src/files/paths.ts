import { existsSync, realpathSync } from 'node:fs';
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from 'node:path';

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

/** The absolute path with symbolic links resolved. The last parts of the path need not exist. */
export function realPath(path: string): string {
	const full = resolve(path);
	if (existsSync(full)) return realpathSync.native(full);
	return dirname(full) === full ? full : join(realPath(dirname(full)), basename(full));
}
