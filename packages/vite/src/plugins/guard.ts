import { relative } from 'node:path';
import { isWithin, realPath, toPosix } from '@kitlib/adapter-kit';
import type { Plugin } from 'vite';
import { VIRTUAL } from '../codegen/ids.js';
import type { Session } from '../session.js';

/** Whether a module is one that must never reach a browser. */
export function isServerOnly(session: Session, id: string): boolean {
	const {
		root,
		config: { kit }
	} = session;
	const file = id.split('?', 1)[0]!;
	if (file.startsWith(VIRTUAL)) return file.endsWith('/private');
	if (file === session.fileOf(session.binding.modules.app.server)) return true;
	if (file.startsWith('\0')) return false;
	const within = (folder: string): boolean =>
		isWithin(file, folder) || isWithin(file, realPath(folder));
	if (within(`${kit.files.lib}/server`)) return true;
	const name = file.slice(file.lastIndexOf('/') + 1);
	if (/^\+(server|(page|layout)\.server)\./.test(name)) return true;
	return (
		name.includes('.server.') &&
		within(root) &&
		!toPosix(relative(root, file)).includes('node_modules/')
	);
}

function display(session: Session, id: string): string {
	const { root, config, binding } = session;
	const file = id.split('?', 1)[0]!;
	if (file.startsWith(VIRTUAL)) return `$${file.slice(VIRTUAL.length)}`;
	for (const [name, module] of Object.entries(binding.modules.app)) {
		if (file === session.fileOf(module)) return `$app/${name}`;
	}
	const { lib } = config.kit.files;
	return isWithin(file, lib)
		? `$lib/${toPosix(relative(lib, file))}`
		: toPosix(relative(root, file));
}

/** The error for a server-only module, with the shortest chain of imports from the app's own entry files. */
export function leakError(
	session: Session,
	id: string,
	importersOf: (id: string) => readonly string[]
): Error {
	const seen = new Set([id]);
	const chains = [[id]];
	for (const chain of chains) {
		const importers = importersOf(chain[0]!);
		if (importers.length === 0 || importers.some((one) => one.startsWith(VIRTUAL))) {
			chains.unshift(chain);
			break;
		}
		for (const importer of importers)
			if (seen.size < seen.add(importer).size) chains.push([importer, ...chain]);
	}
	const lines = chains[0]!.map(
		(one, i) => `${'  '.repeat(i + 1)}${i > 0 ? 'imports ' : ''}${display(session, one)}`
	);
	const isRemote =
		!session.config.kit.experimental.remoteFunctions &&
		chains[0]!.some((one) => /\.remote\.\w+$/.test(one));
	const advice = isRemote
		? 'For remote functions, set experimental.remoteFunctions in the config.'
		: 'If only its types are needed, write `import type`.';
	return new Error(
		`Cannot import ${display(session, id)} into code that runs in the browser: it could leak secrets.\n\n` +
			`${lines.join('\n')}\n\n${advice}`
	);
}

/** Refuses server-only modules in code for the browser. */
export function guardPlugin(session: Session): Plugin {
	const leaks = new Set<string>();
	return {
		// Tools that bundle components alone, such as Storybook, remove the plugin of this name.
		name: 'vite-plugin-sveltekit-guard',
		enforce: 'pre',
		sharedDuringBuild: true,
		// A unit test may import server code under a simulated DOM.
		applyToEnvironment: (environment) =>
			environment.config.consumer === 'client' && !process.env.VITEST,
		load: {
			filter: { id: /server|private/ },
			handler(id) {
				if (!isServerOnly(session, id)) return;
				const { environment } = this;
				if (environment?.mode === 'dev') {
					const importersOf = (one: string): string[] =>
						[...(environment.moduleGraph.getModuleById(one)?.importers ?? [])].flatMap(
							(module) => module.id ?? []
						);
					throw leakError(session, id, importersOf);
				}
				// Who imports it is known only once all modules are. As CommonJS, it has any export asked of it.
				leaks.add(id);
				return { code: 'module.exports = {};', moduleType: 'js', moduleSideEffects: true };
			}
		},
		buildEnd() {
			const [leak] = leaks;
			leaks.clear();
			if (!leak) return;
			throw leakError(session, leak, (id) => {
				const module = this.getModuleInfo(id);
				return [...(module?.importers ?? []), ...(module?.dynamicImporters ?? [])];
			});
		}
	};
}
