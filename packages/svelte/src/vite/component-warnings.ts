import { readFile } from 'node:fs/promises';
import { relative } from 'node:path';
import { preprocess } from 'svelte/compiler';
import { normalizePath, type Plugin } from 'vite';
import { componentMistakes } from './component-mistakes.js';
import type { SvelteConfig } from './options.js';
import { ROUTE_COMPONENT } from './route-component.js';

/** The likely mistakes in the component at `path`, which messages call `file`. */
export async function mistakesIn(
	config: SvelteConfig,
	{ path, file, source }: { path: string; file: string; source: string }
): Promise<string[]> {
	const kind = ROUTE_COMPONENT.exec(path)?.[1] === 'layout' ? 'layout' : 'page';
	try {
		return componentMistakes(file, kind, source);
	} catch {
		// It may have a language that Svelte can parse only after a preprocessor, such as Sass.
		return preprocess(source, config.preprocess ?? [], { filename: path })
			.then(({ code }) => componentMistakes(file, kind, code))
			.catch(() => []); // Svelte's own plugin reports a syntax error.
	}
}

/** Warns in the terminal of likely mistakes in the components of pages and layouts. */
export function componentWarningsPlugin(config: SvelteConfig): Plugin {
	/** The source that was last checked, by path. A file is compiled twice, and one warning is enough. */
	const checked = new Map<string, string>();
	return {
		name: 'kitlib:component-warnings',
		sharedDuringBuild: true,
		transform: {
			filter: { id: ROUTE_COMPONENT },
			async handler(_, path) {
				// Svelte's plugin has compiled the code by now, so the source comes from the disk.
				// A module that another plugin made has no file there.
				const source = await readFile(path, 'utf8').catch(() => undefined);
				if (source === undefined || checked.get(path) === source) return;
				checked.set(path, source);
				const {
					logger,
					config: { root }
				} = this.environment;
				const file = normalizePath(relative(root, path));
				for (const mistake of await mistakesIn(config, { path, file, source }))
					logger.warn(mistake);
			}
		}
	};
}
