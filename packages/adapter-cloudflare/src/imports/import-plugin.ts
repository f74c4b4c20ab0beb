import { posix, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { importPath } from '@kitlib/adapter-kit/files';
import type { Plugin } from 'vite';
import { moduleCode, WORKER_MODULE } from './worker-modules.js';

/** Starts the placeholder for an import. It is replaced once the importing chunk's folder is known. */
const MARK = 'kitlib-worker-module:';

/**
 * Makes imports of `.wasm`, `.txt` and `.bin` files work as they do on Workers. A built server
 * still imports the files themselves, and wrangler uploads them.
 */
export function importPlugin(): Plugin {
	const files: string[] = [];
	return {
		name: 'kitlib:cloudflare-imports',
		enforce: 'pre',
		sharedDuringBuild: true,
		async resolveId(id, importer) {
			if (this.environment.config.consumer !== 'server') return;
			if (id.startsWith('cloudflare:')) return { id, external: true };
			if (this.environment.mode !== 'build' || !WORKER_MODULE.test(id)) return;
			const found = await this.resolve(id.replace(/\?module$/, ''), importer);
			if (!found || found.external) return found;
			if (!files.includes(found.id)) files.push(found.id);
			return { id: MARK + files.indexOf(found.id), external: true };
		},
		load(id) {
			if (WORKER_MODULE.test(id) && !id.startsWith('\0'))
				return moduleCode(pathToFileURL(id.replace(/\?module$/, '')));
		},
		renderChunk(code, { fileName }, { dir }) {
			if (!code.includes(MARK)) return;
			if (!dir)
				throw new Error('The server must be built into a folder, but its output has no "dir".');
			const from = resolve(dir, posix.dirname(fileName));
			const linked = code.replace(new RegExp(`(["'\`])${MARK}(\\d+)\\1`, 'g'), (text, _, index) => {
				const file = files[index];
				if (!file)
					throw new Error(`${fileName} imports ${text}, which this build did not resolve.`);
				return JSON.stringify(importPath(from, file));
			});
			return { code: linked, map: null };
		}
	};
}
