import { join } from 'node:path';
import { toPosix } from '@kitlib/adapter-kit/files';
import {
	call,
	member,
	moduleAt,
	type RemoteFunctions,
	type RemoteKind,
	type Expression
} from '@kitlib/server/binding';
import * as vite from 'vite';
import type { DepOptimizationOptions, Plugin, Rollup, ViteDevServer } from 'vite';
import { remoteEntry } from '../build/environments.js';
import { importAndEvaluate } from '../codegen/evaluate.js';
import { printModule } from '../codegen/print.js';
import { moduleLoader } from '../dev/load-module.js';
import { localPath } from '../project/local-path.js';
import { remoteFileOf, remoteId } from '../project/remotes.js';
import type { Session } from '../session.js';

const REMOTE = /\.remote\b/;

interface Esbuild {
	onResolve(
		options: { filter: RegExp },
		resolve: (found: {
			path: string;
			resolveDir: string;
		}) => { path: string; external: true } | undefined
	): void;
}

/** All that the browser gets of a module: the id and kind of each function. */
function stubCode(session: Session, functions: RemoteFunctions): string {
	const remote = member(session.binding.modules.remoteClient, 'remote');
	const stubs = Object.entries(functions).map(
		([name, { id, kind }]) => [name, call(member(remote, kind as RemoteKind), id)] as const
	);
	return printModule<Record<string, unknown>>(
		{ exports: Object.fromEntries(stubs) },
		session.resolve
	);
}

/** The call that gives the functions of a file their ids on the server, and says what they are. */
function registration(session: Session, file: string): Expression<RemoteFunctions> {
	const registerModule = member(session.binding.modules.remoteServer, 'registerModule');
	return call(
		registerModule,
		moduleAt<object>(file),
		remoteId(session, file),
		localPath(session, file)
	);
}

/** In dev, Vite pre-bundles libraries for the browser. This keeps their remote functions out of those bundles. */
function keepOutOfBundles(session: Session): DepOptimizationOptions {
	const name = 'kitlib:remote-libraries';
	const remoteAt = (path: string): string | undefined => remoteFileOf(session, toPosix(path));
	if (!('rolldownVersion' in vite)) {
		// Before Vite 8, esbuild does this work.
		const setup = (build: Esbuild): void =>
			build.onResolve({ filter: /^\..*\.remote\.\w+$/ }, ({ path, resolveDir }) => {
				const file = remoteAt(join(resolveDir, path));
				return file ? { path: file, external: true } : undefined;
			});
		return { esbuildOptions: { plugins: [{ name, setup }] } };
	}
	const plugin: Rollup.Plugin = {
		name,
		async resolveId(id, importer) {
			const found = REMOTE.test(id) && importer && (await this.resolve(id, importer));
			const file = found && remoteAt(found.id);
			return file ? { id: file, external: 'absolute' } : undefined;
		}
	};
	return { rolldownOptions: { plugins: [plugin] } };
}

/** Gives the functions of `.remote.js` files their ids on the server, and gives the browser stubs in their place. */
export function remotePlugin(session: Session): Plugin {
	let server: ViteDevServer | undefined;

	async function functionsOf(file: string): Promise<RemoteFunctions> {
		if (server)
			return importAndEvaluate<RemoteFunctions>(
				registration(session, file),
				moduleLoader(session, server)
			);
		const known = session.remoteFunctions[remoteId(session, file)];
		if (known) return known;
		throw new Error(
			`${localPath(session, file)} is imported only by code for the browser, so the server does not have it. Import it in hooks.server.js too.`
		);
	}

	return {
		name: 'vite-plugin-sveltekit-remote',
		enforce: 'pre',
		sharedDuringBuild: true,
		apply: () => session.config.kit.experimental.remoteFunctions,
		config: () => ({ optimizeDeps: keepOutOfBundles(session) }),
		configureServer(given) {
			server = given;
		},
		resolveId: {
			filter: { id: REMOTE },
			// Vite scans for the browser's dependencies. It must not follow the server's imports in a remote file.
			handler: (id, _, options) =>
				(options as { scan?: boolean }).scan &&
				/\.remote(\.\w+)?$/.test(id) &&
				!session.config.extensions.some((extension) => id.endsWith(extension))
					? '\0remote'
					: undefined
		},
		load: {
			filter: { id: REMOTE },
			async handler(id) {
				const file = this.environment?.config.consumer !== 'server' && remoteFileOf(session, id);
				return file
					? { code: stubCode(session, await functionsOf(file)), map: { mappings: '' } }
					: undefined;
			}
		},
		transform: {
			filter: { id: REMOTE },
			handler(code, id) {
				const file = this.environment?.config.consumer === 'server' && remoteFileOf(session, id);
				if (!file) return;
				const key = remoteId(session, file);
				if (!server && !session.remotes.has(key)) {
					this.emitFile({
						type: 'chunk',
						id,
						fileName: remoteEntry(key),
						preserveSignature: 'strict'
					});
				}
				session.remotes.set(key, file);
				const footer = printModule({ effects: [registration(session, file)] }, session.resolve);
				return { code: `${code}\n${footer}`, map: null };
			}
		},
		// The page is reloaded, because a hot update would keep the results of the old code.
		hotUpdate({ file, modules }) {
			if (
				this.environment.name !== 'client' ||
				modules.length === 0 ||
				!remoteFileOf(session, file)
			)
				return;
			this.environment.hot.send({ type: 'full-reload' });
			return [];
		}
	};
}
