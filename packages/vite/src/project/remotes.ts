import { dirname, relative } from 'node:path';
import { isWithin, readText, realPath, toPosix } from '@kitlib/adapter-kit/files';
import { hashText } from '@kitlib/http/etag';
import type { Session } from '../session.js';
import { localPath } from './local-path.js';

/** A module's file, if it is one of remote functions. */
export function remoteFileOf({ config }: Session, id: string): string | undefined {
	const file = id.replace(/\?[vt]=\w+$/, '');
	if (
		file.startsWith('\0') ||
		!config.kit.moduleExtensions.some((extension) => file.endsWith(`.remote${extension}`))
	)
		return;
	// A package may use such a file name for something else, so its file must also import `$app/server`.
	return !file.includes('/node_modules/') || readText(file).includes('$app/server')
		? file
		: undefined;
}

/** The id of a module in the URLs of its functions. It stays the same from one build to the next, so that open pages keep working. */
export function remoteId(session: Session, file: string): string {
	return hashText(localPath(session, file));
}

/** The route folder that a module is in, and the guards of that folder and those above it, outermost first. */
export function folderOf(
	{ project, config }: Session,
	file: string
): { route?: string; guards: Array<{ file: string }> } {
	const real = realPath(file);
	const routes = realPath(config.kit.files.routes);
	// Through symbolic links, a file may be in several folders. A file that is newer than the last scan is found by its path.
	const folders = [...(project.remoteFolders[real] ?? [])];
	if (isWithin(real, routes)) folders.push(`/${toPosix(relative(routes, dirname(real)))}`);

	const isUnder = (folder: string, id: string): boolean =>
		id === '/' || `${folder}/`.startsWith(`${id}/`);
	const above = Object.entries(project.guards)
		.filter(([id]) => folders.some((folder) => isUnder(folder, id)))
		.sort(([a], [b]) => a.length - b.length);
	const [innermost = '/'] = above.at(-1) ?? [];
	return {
		route: folders.find((folder) => isUnder(folder, innermost)),
		guards: above.map(([, guard]) => ({ file: guard }))
	};
}
