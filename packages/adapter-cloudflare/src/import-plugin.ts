import { posix, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { importPath } from '@kitlib/adapter-kit/files';
import type { Plugin } from 'vite';
import { moduleCode, WORKER_MODULE } from './worker-modules.js';

const MARK = 'kitlib-worker-module:';

/**
 * Gives `.wasm`, `.txt` and `.bin` imports the meaning that Workers give them. A built server keeps
 * them as imports of the files themselves, which wrangler uploads.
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
			const from = resolve(dir!, posix.dirname(fileName));
			const linked = code.replace(new RegExp(`(["'\`])${MARK}(\\d+)\\1`, 'g'), (_, __, index) =>
				JSON.stringify(importPath(from, files[index]!))
			);
			return { code: linked, map: null };
		}
	};
}
