import { createIdResolver, type Plugin } from 'vite';

const DEPENDENCY = /^(?:devalue|esm-env|regexparam)$/;
const OWN_FILE = /\/(?:@kitlib|packages)\/[\w-]+\/dist\//;

/**
 * In dev, the browser gets the runtime's few dependencies as they are. Vite's optimiser would reload
 * the page when it met them, or hand over another version that the app has of the same name.
 */
export function ownDependenciesPlugin(): Plugin {
	let resolve: ReturnType<typeof createIdResolver>;
	return {
		name: 'kitlib:own-dependencies',
		apply: 'serve',
		enforce: 'pre',
		applyToEnvironment: ({ config }) => config.consumer === 'client',
		configResolved: (config) => void (resolve = createIdResolver(config)),
		resolveId(id, importer) {
			if (DEPENDENCY.test(id) && OWN_FILE.test(importer ?? ''))
				return resolve(this.environment, id, importer);
		}
	};
}
