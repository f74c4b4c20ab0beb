import { join } from 'node:path';
import type { Incoming } from '@kitlib/http';
import { FileIndex } from './file-index.js';
import { fileReaders, type FileReaders } from './handler.js';

/** What a request's host tells the server. */
export interface HostOptions {
	getClientAddress: () => string;
	platform?: App.Platform;
}

/** The `Server` of a build, as far as adapters need it. */
export interface BuiltServer {
	init(options: { env: Record<string, string | undefined> } & Partial<FileReaders>): Promise<void>;
	respond(request: Request, options: HostOptions): Promise<Response>;
	handle(incoming: Incoming, options: HostOptions): Promise<Response>;
}

/** What the entry that `bundleServer` writes exports. */
export interface BuiltApp {
	Server: new (manifest: never) => BuiltServer;
	manifest: { appDir: string };
	base: string;
	prerendered: string[];
	/** The exports of the app's hooks, for those that only one platform knows. */
	loadHooks(): Promise<Record<string, unknown>>;
}

/** Starts a bundled app whose files are in the folders `client` and `prerendered` of `directory`. */
export async function startApp(
	app: BuiltApp,
	directory: string,
	{ serveClient = true }: { serveClient?: boolean } = {}
): Promise<{ server: BuiltServer; files: FileIndex }> {
	const { Server, manifest, base, prerendered } = app;
	const client = join(directory, 'client', base);
	const prerenderedDirectories = [join(directory, 'prerendered', base)];
	const index = { prerenderedDirectories, prerendered, base, appDir: manifest.appDir };
	const files = new FileIndex({ ...index, client });
	const server = new Server(manifest as never);
	await server.init({ env: process.env, ...fileReaders(client, files) });
	return { server, files: serveClient ? files : new FileIndex(index) };
}
