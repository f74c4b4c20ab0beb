import { fromBase64 } from '@kitlib/http/encoding';
import type { BuiltApp, BuiltServer, FileReaders } from '../built-app.js';

/** Makes a function that gives the app's server, started once. A start that fails is tried again. */
export function startOnce(
	app: BuiltApp
): (env: Record<string, unknown>, readers?: Partial<FileReaders>) => Promise<BuiltServer> {
	let started: Promise<BuiltServer> | undefined;
	async function read(file: string): Promise<ReadableStream | null> {
		const load = app.embedded[file];
		if (!load) throw new Error(`Cannot read ${file}: it was not bundled with this function.`);
		const { default: encoded } = await load();
		return new Response(fromBase64(encoded)).body;
	}
	return (env, readers) => {
		if (started) return started;
		const server = new app.Server(app.manifest as never);
		started = server
			.init({ env: env as Record<string, string>, read, ...readers })
			.then(() => server);
		started.catch(() => {
			started = undefined;
		});
		return started;
	};
}
