import { createReadableStream } from '@kitlib/http/node';
import type { ServerHooks } from '@kitlib/server';
import type * as Runtime from '@kitlib/svelte/server';
import type { ViteDevServer } from 'vite';
import { serverFeatures } from '../codegen/features.js';
import { serverFacts } from '../codegen/server.js';
import { fixedPublicText, VARIABLES_MODULE } from '../codegen/variables.js';
import { staticFile } from '../project/static-file.js';
import { RUNTIME, type Session } from '../session.js';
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

/** Makes a function that starts a server, the same as a build's, from the app's source as it is now. */
export function createDevServers(
	session: Session,
	server: ViteDevServer
): (
	tool?: Runtime.ToolOptions,
	onError?: (error: unknown) => void
) => Promise<InstanceType<Runtime.ServerClass>> {
	const { files, paths } = session.config.kit;
	const started = new WeakMap<object, Promise<void>>();
	let instrumented: Promise<unknown> | undefined;

	async function loadHooks(runtime: typeof Runtime): Promise<ServerHooks> {
		const load = async (file?: string): Promise<ServerHooks> =>
			file ? server.ssrLoadModule(session.path(file)) : {};
		const { server: serverFile, universal } = session.project.hooks;
		const hooks = runtime.joinHooks(await load(serverFile), await load(universal));
		const { init } = hooks;
		// There is a new server for each request, but `init` runs once for each version of its file.
		if (init && !started.has(init)) started.set(init, Promise.resolve(init()));
		return { ...hooks, init: init && (() => started.get(init)) };
	}

	async function startVariables(
		env: Runtime.ServerInitOptions['env']
	): ReturnType<NonNullable<Runtime.ServerBuild['variables']>> {
		const { variables } = await server.ssrLoadModule(session.path(session.project.variables!));
		return (await server.ssrLoadModule(VARIABLES_MODULE)).startVariables(
			variables,
			env,
			fixedPublicText(session)
		);
	}

	return async (tool, onError) => {
		await refuseMisnamedGuards(session, server);
		const { instrumentation, variables } = session.project;
		// Once, whatever changes: an SDK cannot be registered twice. A failure is tried again.
		if (instrumentation) {
			await (instrumented ??= server.ssrLoadModule(session.path(instrumentation))).catch(
				(error) => {
					instrumented = undefined;
					throw error;
				}
			);
		}
		const features = serverFeatures(session).map(async ({ file, argument }) =>
			(await server.ssrLoadModule(file)).feature(argument)
		);
		const [runtime, ...made] = await Promise.all([
			server.ssrLoadModule(`${RUNTIME}/server/index.js`) as Promise<typeof Runtime>,
			...features
		]);
		const Server = runtime.createServerClass({
			...serverFacts(session),
			hooks: () => loadHooks(runtime),
			variables: variables ? startVariables : undefined,
			features: made,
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
