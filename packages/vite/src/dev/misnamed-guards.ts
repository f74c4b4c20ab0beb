import { isWithin, realPath } from '@kitlib/adapter-kit/files';
import type { ViteDevServer } from 'vite';
import { misnamedGuardError, suspectedGuards } from '../project/misnamed-guards.js';
import type { Session } from '../session.js';

/** The app's own files that the server starts from. Those that are likeliest to import a `handle` come first. */
function entriesOf({ project }: Session): string[] {
	const { hooks, guards, routes, nodes, instrumentation } = project;
	return [
		hooks.server,
		...Object.values(guards),
		...routes.map(({ endpoint }) => endpoint),
		...nodes.map(({ server }) => server),
		hooks.universal,
		instrumentation,
		...nodes.flatMap(({ universal, component }) => [universal, component])
	].filter((file) => file !== undefined);
}

/**
 * Throws if a guard with a wrong name would leave its folder open. Dev loads modules only as they are needed,
 * so this follows the imports itself. It only compiles the modules, and Vite caches that work.
 */
export async function refuseMisnamedGuards(session: Session, server: ViteDevServer): Promise<void> {
	const suspects = suspectedGuards(session);
	if (suspects.length === 0) return;
	const unused = new Map(suspects.map((file) => [realPath(session.path(file)), file]));
	const { ssr } = server.environments;
	const urls = new Set(entriesOf(session).map((file) => session.path(file)));
	for (const url of urls) {
		// A file that does not compile reports that itself, when a request needs it.
		await ssr.transformRequest(url).catch(() => {});
		const module = await ssr.moduleGraph.getModuleByUrl(url);
		if (module?.file) unused.delete(realPath(module.file));
		if (unused.size === 0) return;
		for (const { file, url: next } of module?.importedModules ?? []) {
			if (!file || file.includes('\0') || file.includes('/node_modules/')) continue;
			if (!isWithin(file, session.binding.package.directory)) urls.add(next);
			unused.delete(realPath(file));
		}
	}
	if (unused.size > 0) throw misnamedGuardError(session, [...unused.values()]);
}
