import { distance } from '../closest-name.js';
import { classifyRouteFile, type RouteFileOptions } from './route-files.js';

/** The extensions of scripts, with or without the `.txt` that a plain text editor adds. */
const SCRIPT_ENDING = /(\.[cm]?[jt]sx?)+(\.txt)?$/i;
/** How many letters may be wrong in a name that is taken for a guard's. */
const MAX_TYPOS = 2;

/**
 * Whether a file is not a route file, but has nearly the name of a guard: `hooks.server.js`, `_hook.server.ts`,
 * or `+hooks.server.mjs` if `.mjs` is not in `moduleExtensions`. It throws for the same names as {@link classifyRouteFile}.
 */
export function resemblesGuard(path: string, options: RouteFileOptions = {}): boolean {
	const name = path.slice(path.lastIndexOf('/') + 1);
	if (classifyRouteFile(path, options) || /\.d\.[cm]?ts$/.test(name)) return false;
	if (name === '+hooks.server') return true;
	const ending =
		SCRIPT_ENDING.exec(name)?.[0] ?? options.moduleExtensions?.find((one) => name.endsWith(one));
	if (!ending) return false;
	const letters = name
		.slice(0, -ending.length)
		.toLowerCase()
		.replace(/[^a-z]/g, '');
	if (letters === 'hook' || letters === 'hooks') return true;
	return ['hooksserver', 'serverhooks'].some((meant) => distance(letters, meant) <= MAX_TYPOS);
}
