import { member } from '@kitlib/server/binding';
import type { Plugin } from 'vite';
import { printModule } from '../codegen/print.js';
import type { Session } from '../session.js';

/** Replaces Vite's helper for dynamic imports, which every page loads, with the binding's smaller one. */
export function preloadHelperPlugin(session: Session): Plugin {
	return {
		name: 'kitlib:preload-helper',
		apply: 'build',
		// Another tool's build, such as Storybook's, needs Vite's own helper.
		applyToEnvironment: () =>
			session.buildTarget === 'client' && session.config.kit.output.bundleStrategy === 'split',
		transform: {
			filter: { id: /vite\/preload-helper\.js$/ },
			handler(_, id) {
				// With an import map, file names must be looked up in it, and only Vite's helper does that.
				if (id !== '\0vite/preload-helper.js' || this.environment.config.build.chunkImportMap)
					return;
				const exports = {
					__vitePreload: member(session.binding.modules.preloadHelper, 'importWithFiles')
				};
				return {
					code: printModule<{ __vitePreload: unknown }>({ exports }, session.resolve),
					map: null
				};
			}
		}
	};
}
