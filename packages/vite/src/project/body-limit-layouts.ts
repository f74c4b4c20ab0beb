import { join } from 'node:path';
import { readText } from '@kitlib/adapter-kit/files';
import { foldersAbove } from '@kitlib/router-core';
import type { Project } from './scan.js';

/**
 * Gives the layouts above an endpoint that may export a `bodyLimit`. The others are left out, because
 * an endpoint that loaded them would fail with them and be bundled with them.
 */
export function bodyLimitLayouts(
	{ nodes }: Pick<Project, 'nodes'>,
	root: string
): (id: string) => number[] {
	const layouts = new Map<string, { index: number; file: string; setsLimit?: boolean }>();
	for (const [index, { kind, id, server }] of nodes.entries()) {
		if (kind === 'layout' && server) layouts.set(id, { index, file: join(root, server) });
	}
	return (id) =>
		foldersAbove(id).flatMap((folder) => {
			const layout = layouts.get(folder);
			if (!layout) return [];
			layout.setsLimit ??= /\bbodyLimit\b|export\s*\*/.test(readText(layout.file));
			return layout.setsLimit ? layout.index : [];
		});
}
