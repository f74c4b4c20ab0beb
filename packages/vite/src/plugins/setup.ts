import { dirname, join, resolve } from 'node:path';
import { toPosix } from '@kitlib/adapter-kit/files';
import {
	createLogger,
	defaultAllowedOrigins,
	searchForWorkspaceRoot,
	type Plugin,
	type UserConfig
} from 'vite';
import { serverSessionOf } from '../build/build-client.js';
import { runtime } from '../codegen/modules.js';
import { aliasesOf } from '../project/aliases.js';
import { librariesForKit } from '../project/libraries.js';
import { findMissingPlusSigns } from '../project/scan.js';
import { loadVariables } from '../project/variables.js';
import type { Session } from '../session.js';
import { sync, syncOrReport } from '../sync/sync.js';
import { modulesPlugin } from './modules.js';
import { serverOnlyPlugin } from './server-only.js';
import { remotePlugin } from './remote.js';

/** The folders whose files the dev server may serve. The project's root is not among them. */
export function servedFolders({
	root,
	config: { kit },
	binding,
	facade,
	resolve: resolveEntry
}: Session): string[] {
	const { src, lib, routes } = kit.files;
	const modules = [root, searchForWorkspaceRoot(root)].map((folder) =>
		join(folder, 'node_modules')
	);
	const aliased = Object.values(kit.alias).map((target) =>
		resolve(root, target.replace(/\/\*$/, ''))
	);
	return [
		...new Set([
			src,
			lib,
			routes,
			kit.outDir,
			...modules,
			...aliased.filter((path) => path !== root),
			binding.package.directory,
			dirname(resolveEntry(runtime.specifier)),
			...(facade ? [facade.directory] : [])
		])
	];
}

async function viteConfig(session: Session, given: UserConfig): Promise<UserConfig> {
	const { root, command, config, binding } = session;
	const { files, outDir } = config.kit;
	const routes = toPosix(files.routes).replace(/[[\](){}*?!]/g, '\\$&');
	// An endpoint's own OPTIONS handler must get its requests.
	const cors = { origin: defaultAllowedOrigins, preflightContinue: true };
	return {
		root,
		publicDir: files.assets,
		resolve: { alias: aliasesOf(session) },
		server: {
			...(given.server?.cors === undefined && { cors }),
			fs: { allow: servedFolders(session) },
			watch: given.server?.watch === null ? null : { ignored: [`${toPosix(outDir)}/**`] }
		},
		optimizeDeps: {
			entries: [
				`${routes}/**/+*{${[...binding.extensions, '.js', '.ts']}}`,
				`!${routes}/**/+*server.*`,
				`${toPosix(files.hooks.client)}.{js,ts}`
			],
			// A pre-bundled library must use the same copy of these as the app.
			exclude: ['@sveltejs/kit', '$app', '$env', '$service-worker', '@kitlib']
		},
		ssr: {
			noExternal: [
				...(await librariesForKit(root, command === 'build', given)),
				...['@sveltejs/kit', 'esm-env'],
				// The built server runs from a folder where our own dependencies may not resolve.
				...(command === 'build'
					? [/^@kitlib\//, 'devalue', 'cookie', 'regexparam']
					: [binding.package.name, '@kitlib/all'])
			]
		},
		worker: {
			plugins: () => [serverOnlyPlugin(session), remotePlugin(session), modulesPlugin(session)]
		}
	};
}

/** Writes the generated files early, because other plugins read the tsconfig in their own `config` hook. */
async function prepare(session: Session, { logLevel, customLogger }: UserConfig): Promise<void> {
	session.variables = await loadVariables(session);
	if (session.command === 'build') sync(session);
	else syncOrReport(session, createLogger(logLevel, { customLogger }));
}

/** Tells Vite what an app needs, and writes the generated types. */
export function setupPlugin(session: Session): Plugin {
	return {
		// Svelte's tools look for the config in the plugin of this name.
		name: 'vite-plugin-sveltekit-setup',
		api: {
			get options() {
				return session.config;
			},
			session
		},
		sharedDuringBuild: true,
		config: {
			order: 'pre',
			async handler(given, { command, mode, isPreview }) {
				const serverSession = serverSessionOf(given);
				if (serverSession) session.continueFrom(serverSession);
				else {
					session.command = isPreview ? 'build' : command;
					session.mode = mode;
					session.buildTarget = 'server';
					await prepare(session, given);
				}
				return viteConfig(session, given);
			}
		},
		buildStart() {
			if (this.environment.name !== (session.command === 'build' ? 'ssr' : 'client')) return;
			for (const warning of findMissingPlusSigns(session.config, session.root))
				this.environment.logger.warn(warning);
		}
	};
}
