import { readFile } from 'node:fs/promises';
import { relative } from 'node:path';
import { normalizePath, type Plugin } from 'vite';
import { componentMistakes, ROUTE_COMPONENT } from '../project/component-mistakes.js';
import type { Session } from '../session.js';

/** Warns in the terminal of likely mistakes in the components of pages and layouts. */
export function componentWarningsPlugin({ root }: Session): Plugin {
	/** By file. Each is compiled for the server and for the browser, and one warning is enough. */
	const checked = new Map<string, string>();
	return {
		name: 'kitlib:component-warnings',
		sharedDuringBuild: true,
		transform: {
			filter: { id: ROUTE_COMPONENT },
			async handler(_, id) {
				// From the disk, as Svelte's plugin has compiled the text by now. Another plugin's file may not be there.
				const source = await readFile(id, 'utf8').catch(() => undefined);
				if (source === undefined || checked.get(id) === source) return;
				checked.set(id, source);
				const kind = ROUTE_COMPONENT.exec(id)?.[1] === 'layout' ? 'layout' : 'page';
				const file = normalizePath(relative(root, id));
				for (const mistake of componentMistakes(file, kind, source)) {
					this.environment.logger.warn(mistake);
				}
			}
		}
	};
}
