import { join } from 'node:path';
import type { BuiltApp, BuiltServer } from '../built-app.js';
import { readFileHashes } from './file-hashes.js';
import { FileIndex } from './file-index.js';
import { fileReaders } from './handler.js';

/** Starts a bundled app whose files are in the folders `client` and `prerendered` of `directory`. */
export async function startApp(
	app: BuiltApp,
	directory: string,
	{ serveClient = true }: { serveClient?: boolean } = {}
): Promise<{ server: BuiltServer; files: FileIndex }> {
	const { Server, manifest, base, prerendered } = app;
	const client = join(directory, 'client', base);
	const prerenderedDirectories = [join(directory, 'prerendered', base)];
	const prerenderedTypes = manifest._?.prerenderedTypes;
	const index = {
		prerenderedDirectories,
		prerendered,
		prerenderedTypes,
		hashes: readFileHashes(directory),
		base,
		appDir: manifest.appDir
	};
	const files = new FileIndex({ ...index, client });
	const server = new Server(manifest as never);
	await server.init({ env: process.env, ...fileReaders(client, files) });
	return { server, files: serveClient ? files : new FileIndex(index) };
}
