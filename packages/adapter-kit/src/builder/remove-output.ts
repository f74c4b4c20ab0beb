import { rmSync } from 'node:fs';
import { join, resolve } from 'node:path';
import type { BuildDescription } from '../build-description.js';
import { isWithin, realPath } from '../files/index.js';

/** Removes a folder, unless that would take any of the user's own files with it. */
export function removeOutput(
	directory: string,
	{ root, config }: Pick<BuildDescription, 'root' | 'config'>
): void {
	const target = realPath(resolve(root, directory));
	const project = realPath(root);
	const { src, routes, lib, assets } = config.kit.files;
	const kept = { 'the routes': routes, $lib: lib, 'the sources': src, 'the static files': assets };
	const refuse = (what: string): never => {
		throw new Error(
			`Refused to empty ${resolve(root, directory)}: that would delete ${what}. Choose another output folder.`
		);
	};

	if (isWithin(project, target)) refuse('the project');
	for (const [what, path] of Object.entries({ ...kept, 'the git history': join(root, '.git') })) {
		const folder = realPath(path);
		if (isWithin(folder, target) || (folder !== project && isWithin(target, folder))) refuse(what);
	}
	rmSync(resolve(root, directory), { recursive: true, force: true });
}
