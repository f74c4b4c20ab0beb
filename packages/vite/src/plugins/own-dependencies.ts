import { createIdResolver, type Plugin } from 'vite';
import { packageNameOf } from '../project/package-name.js';

/** What kitlib's code for the browser imports from other packages. */
const DEPENDENCIES = ['devalue', 'esm-env', 'regexparam'];

/**
 * In dev, keeps kitlib's own dependencies away from Vite's optimiser. The optimiser would reload the
 * page when it first met one, or serve another version of the same package that the app has.
 */
export function ownDependenciesPlugin(): Plugin {
	let resolve: ReturnType<typeof createIdResolver>;
	return {
		name: 'kitlib:own-dependencies',
		apply: 'serve',
		enforce: 'pre',
		applyToEnvironment: ({ config }) => config.consumer === 'client',
		configResolved(config) {
			resolve = createIdResolver(config);
		},
		resolveId(id, importer) {
			if (DEPENDENCIES.includes(id) && importer && packageNameOf(importer)?.startsWith('@kitlib/'))
				return resolve(this.environment, id, importer);
		}
	};
}
