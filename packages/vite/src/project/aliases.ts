import { resolve } from 'node:path';
import { toPosix } from '@kitlib/adapter-kit/files';
import { escapeRegExp } from '@kitlib/http/escape';
import type { Alias } from 'vite';
import type { Session } from '../session.js';

/** `$lib` and the app's own aliases, for Vite. */
export function aliasesOf({ config: { kit }, root }: Session): Alias[] {
	const all = { $lib: kit.files.lib, ...kit.alias };
	return Object.entries(all).map(([name, target]) => {
		const path = toPosix(resolve(root, target.replace(/\/\*$/, ''))).replaceAll('$', '$$$$');
		const stem = escapeRegExp(name.replace(/\/\*$/, ''));
		// With both "x" and "x/*", the first matches only the exact name.
		const rest = name.endsWith('/*') ? '(?=/)' : `${name}/*` in all ? '$' : '(?=/|$)';
		return { find: new RegExp(`^${stem}${rest}`), replacement: path };
	});
}
