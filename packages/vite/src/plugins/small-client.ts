import type { Plugin } from 'vite';
import { literal } from '../codegen/ids.js';
import { RUNTIME, type Session } from '../session.js';

const PRELOAD_HELPER = /vite\/preload-helper\.js$/;
const SVELTE_LISTS = /\/svelte\/src\/utils\.js$/;

/** Takes out of the file that every page loads what Vite and Svelte put there to no use. */
export function smallClientPlugin(session: Session): Plugin {
	const helper = literal(`${RUNTIME}/client/import-with-files.js`);
	return {
		name: 'kitlib:small-client',
		apply: 'build',
		// Another tool's build, such as Storybook's, needs Vite's own helper.
		applyToEnvironment: () =>
			session.buildTarget === 'client' && session.config.kit.output.bundleStrategy === 'split',
		transform: {
			filter: { id: [PRELOAD_HELPER, SVELTE_LISTS] },
			handler(code, id) {
				// A bundler keeps an unused list that has a spread in it, as that might have an effect.
				if (SVELTE_LISTS.test(id)) {
					const spreading = /^(const \w+ = )(\[\s*\.\.\.[\w\s,']*\])/gm;
					return { code: code.replace(spreading, '$1/* @__PURE__ */ (() => $2)()'), map: null };
				}
				// With an import map, a file's name must go through it, as only Vite's helper does.
				if (id === '\0vite/preload-helper.js' && !this.environment.config.build.chunkImportMap)
					return { code: `export { importWithFiles as __vitePreload } from ${helper};`, map: null };
			}
		}
	};
}
