import { relative } from 'node:path';
import { isWithin, realPath, toPosix } from '@kitlib/adapter-kit/files';
import type { Plugin } from 'vite';
import { VIRTUAL } from '../codegen/ids.js';
import type { Session } from '../session.js';
import { withoutQuery } from '../without-query.js';

/** Whether a module is one that must never reach a browser. */
export function isServerOnly(session: Session, id: string): boolean {
	const {
		root,
		config: { kit }
	} = session;
	const file = withoutQuery(id);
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
	const file = withoutQuery(id);
	if (file.startsWith(VIRTUAL)) return `$${file.slice(VIRTUAL.length)}`;
	for (const [name, module] of Object.entries(binding.modules.app)) {
		if (file === session.fileOf(module)) return `$app/${name}`;
	}
	const { lib } = config.kit.files;
	return isWithin(file, lib)
		? `$lib/${toPosix(relative(lib, file))}`
		: toPosix(relative(root, file));
}

/** The shortest chain of imports that leads from one of the app's entry files to a module. */
function importChain(id: string, importersOf: (id: string) => readonly string[]): string[] {
	// A loop over a map also visits the entries that it adds, so this is a breadth-first search.
	const chains = new Map([[id, [id]]]);
	for (const [first, chain] of chains) {
		const importers = importersOf(first);
		if (importers.length === 0 || importers.some((one) => one.startsWith(VIRTUAL))) return chain;
		for (const importer of importers) {
			if (!chains.has(importer)) chains.set(importer, [importer, ...chain]);
		}
	}
	return [id];
}

/** The error for a server-only module that code for the browser imports. */
export function leakError(
	session: Session,
	id: string,
	importersOf: (id: string) => readonly string[]
): Error {
	const chain = importChain(id, importersOf);
	const lines = chain.map(
		(one, i) => `${'  '.repeat(i + 1)}${i > 0 ? 'imports ' : ''}${display(session, one)}`
	);
	const isRemote =
		!session.config.kit.experimental.remoteFunctions &&
		chain.some((one) => /\.remote\.\w+$/.test(one));
	const advice = isRemote
		? 'For remote functions, set experimental.remoteFunctions in the config.'
		: 'If only its types are needed, write `import type`.';
	return new Error(
		`Cannot import ${display(session, id)} into code that runs in the browser: it could leak secrets.\n\n` +
			`${lines.join('\n')}\n\n${advice}`
	);
}

/** Refuses server-only modules in code for the browser. */
export function serverOnlyPlugin(session: Session): Plugin {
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
				// The error is thrown in `buildEnd`, when all importers are known. Until then the module is
				// empty CommonJS, from which any name can be imported without another error.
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
