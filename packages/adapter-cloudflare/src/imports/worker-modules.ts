import { readFileSync } from 'node:fs';

/** The imports that Workers resolve themselves. With any other query, such as `?url`, Vite handles them. */
export const WORKER_MODULE = /\.(?:wasm(?:\?module)?|txt|bin)$/;

/** A module whose default export is what a Worker gets for this file. */
export function moduleCode(file: URL): string {
	const bytes = readFileSync(file);
	if (file.pathname.endsWith('.txt')) return `export default ${JSON.stringify(bytes.toString())};`;
	const buffer = `Uint8Array.from(atob('${bytes.toString('base64')}'), (character) => character.charCodeAt(0)).buffer`;
	return `export default ${file.pathname.endsWith('.bin') ? buffer : `new WebAssembly.Module(${buffer})`};`;
}
