import type { Rollup } from 'vite';
import { folderOf } from '../project/remotes.js';
import type { Session } from '../session.js';
import { importedBy, type Bundle } from './bundle.js';
import { endpointEntry, guardEntry, remoteEntry } from './environments.js';

/** The chunks of these files, and all that they import now or later. */
function chunksFrom(server: Bundle, files: Array<string | undefined>): Rollup.OutputChunk[] {
	return files.flatMap((file) => server.closure(file, () => true));
}

/** The chunks of the built server that may run for any route. */
export function sharedChunks(session: Session, server: Bundle): Rollup.OutputChunk[] {
	// Any route may call a remote function, and so run the guards of its folder.
	const guards = [...session.remotes.values()]
		.flatMap((file) => folderOf(session, file).guards)
		.map(({ file }) => file);
	const rootGuard = session.project.guards['/'];
	if (rootGuard) guards.push(rootGuard);
	const entries = [
		'index',
		'nodes/0',
		'nodes/1',
		...guards.map((file) => guardEntry(session, file))
	];
	const remotes = [...session.remotes.keys()].map(remoteEntry);
	return chunksFrom(server, [...entries.map((name) => server.entry(name)), ...remotes]);
}

/** The chunks of the built server that belong to the route of this index. */
export function routeChunks(session: Session, server: Bundle, index: number): Rollup.OutputChunk[] {
	const { page, guards = [] } = session.project.routes[index] ?? {};
	const nodes = page ? [...page.layouts, ...page.errors, page.leaf] : [];
	const entries = [
		endpointEntry(index),
		...nodes.map((node) => `nodes/${node}`),
		...guards.map(({ file }) => guardEntry(session, file))
	];
	return chunksFrom(
		server,
		entries.map((name) => server.entry(name))
	);
}

/** The assets that these chunks import, and so may pass to `read`. */
export function assetsOf(chunks: Rollup.OutputChunk[]): string[] {
	return importedBy(chunks, 'importedAssets');
}
