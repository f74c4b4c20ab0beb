import { createReadableStream } from '@kitlib/http/node';
import type { ServerHooks } from '@kitlib/server';
import type {
	ServerBuild,
	ServerClass,
	ServerEntryModule,
	ToolOptions
} from '@kitlib/server/binding';
import type { ViteDevServer } from 'vite';
import { importAndEvaluate } from '../codegen/evaluate.js';
import { serverBuild } from '../codegen/server.js';
import { staticFile } from '../project/static-file.js';
import type { Session } from '../session.js';
import { moduleLoader } from './load-module.js';
import { assetFile, devManifest } from './manifest.js';
import { refuseMisnamedGuards } from './misnamed-guards.js';

/** Makes an error's stack name the lines of the source, and not those of the compiled code. */
export function fixStack(server: ViteDevServer, error: unknown): void {
	// Node prints an error's causes too. They may form a circle.
	const seen = new Set<Error>();
	for (let next = error; next instanceof Error && !seen.has(next); next = next.cause) {
		seen.add(next);
		server.ssrFixStacktrace(next);
	}
}

/** Starts a server from the app's source as it is now. `onError` sees each unexpected error. */
export type StartDevServer = (
	tool?: ToolOptions,
	onError?: (error: unknown) => void
) => Promise<InstanceType<ServerClass>>;

/** Makes the function that starts a server for each request. It is the same server as that of a build. */
export function createDevServers(session: Session, server: ViteDevServer): StartDevServer {
	const { files, paths } = session.config.kit;
	const load = moduleLoader(session, server);
	const started = new WeakMap<object, Promise<void>>();
	let instrumented: Promise<unknown> | undefined;

	/** There is a new server for each request, but `init` runs once for each version of its file. */
	function withInitOnce(hooks: ServerHooks): ServerHooks {
		const { init } = hooks;
		if (init && !started.has(init)) started.set(init, Promise.resolve(init()));
		return { ...hooks, init: init && (() => started.get(init)) };
	}

	/** The file runs once, even if it changes, because an SDK cannot be registered twice. A failure is tried again. */
	async function instrument(file: string): Promise<void> {
		instrumented ??= load(session.path(file));
		try {
			await instrumented;
		} catch (error) {
			instrumented = undefined;
			throw error;
		}
	}

	return async (tool, onError) => {
		await refuseMisnamedGuards(session, server);
		const { instrumentation } = session.project;
		if (instrumentation) await instrument(instrumentation);
		const entry = await importAndEvaluate<ServerEntryModule>(session.binding.modules.server, load);
		const build = await importAndEvaluate<ServerBuild>(serverBuild(session), load);
		const Server = entry.createServerClass({
			...build,
			hooks: async () => withInitOnce(await build.hooks()),
			onError(error) {
				fixStack(server, error);
				onError?.(error);
			}
		});
		const app = new Server(devManifest(session, server), tool);
		await app.init({
			env: session.env.all,
			read: (file) => createReadableStream(assetFile(session, file)),
			readServed: (path) => staticFile(files.assets, paths.base, path)
		});
		return app;
	};
}
