import { join } from 'node:path';
import { readText } from '@kitlib/adapter-kit/files';
import type { Project } from './scan.js';
import { readStaticExports, type StaticExports } from './static-exports.js';

/**
 * The exports of a node's universal module if its pages are not rendered on the server. Such a
 * module may use `window` as it loads, so the server must get its options without importing it.
 */
export function browserOnlyExports(
	{ nodes }: Pick<Project, 'nodes'>,
	index: number,
	root: string
): StaticExports | undefined {
	const universal = nodes[index]?.universal;
	if (!universal) return;
	for (let node = nodes[index]; node; node = nodes[node.parent ?? -1]) {
		for (const file of [node.universal, node.server]) {
			if (!file) continue;
			const source = readText(join(root, file));
			if (!/\bssr\b/.test(source)) continue;
			const found = readStaticExports(source, file);
			if (!found || found.others.includes('ssr') || found.options.ssr === true) return;
			if (found.options.ssr !== false) continue;
			const own = readStaticExports(readText(join(root, universal)), universal);
			return own?.others.every((name) => name === 'load' || name.startsWith('_')) ? own : undefined;
		}
	}
}
