import { statSync } from 'node:fs';
import { join } from 'node:path';
import { contentTypeOf } from '@kitlib/adapter-kit/node';
import type { Guard, GuardModule, RouteNode } from '@kitlib/server';
import type { SSRManifest } from '@kitlib/svelte/server';
import type { ViteDevServer } from 'vite';
import { componentOf } from '../codegen/client.js';
import { CLIENT_ENTRY, clientNode } from '../codegen/ids.js';
import { universalOnServer } from '../codegen/server.js';
import { limitLayouts } from '../project/limit-layouts.js';
import { folderOf } from '../project/remotes.js';
import { browserOnlyExports } from '../project/static-options.js';
import type { Session } from '../session.js';
import { collectStyles } from './styles.js';

/** The file behind a path that the dev server gave to an imported asset. */
export function assetFile({ root }: Session, path: string): string {
	return path.startsWith('@fs/')
		? path.slice(process.platform === 'win32' ? 4 : 3)
		: join(root, path);
}

/** Any file that the app has imported may be read, so sizes are looked up as they are asked for. */
function importedAssets(session: Session, server: ViteDevServer): Record<string, number> {
	const sizeOf = (path: string | symbol): number | undefined => {
		const file = session.path(assetFile(session, String(path)));
		const imported = server.environments.ssr!.moduleGraph.getModulesByFile(file) ?? [];
		const asAsset = [...imported].some(
			({ id }) => /[?&](url|no-inline)\b/.test(id!) || server.config.assetsInclude(file)
		);
		return asAsset ? statSync(file, { throwIfNoEntry: false })?.size : undefined;
	};
	return new Proxy(
		{},
		{
			get: (_, path) => sizeOf(path),
			getOwnPropertyDescriptor: (_, path) =>
				sizeOf(path) === undefined ? undefined : { configurable: true }
		}
	);
}

/** A manifest whose modules Vite loads when they are asked for, so each request sees the latest. */
export function devManifest(session: Session, server: ViteDevServer): SSRManifest {
	const {
		project,
		config: { kit }
	} = session;
	const load = (file: string): ReturnType<ViteDevServer['ssrLoadModule']> =>
		server.ssrLoadModule(session.path(file));
	const url = (id: string): string => `${kit.paths.base}/@id/__x00__${id}`;

	const layoutsOf = limitLayouts(project, session.root);
	const guard = (facts: { file: string }): Guard => ({
		...facts,
		load: () => load(facts.file) as Promise<GuardModule>
	});

	async function node(index: number): Promise<RouteNode> {
		const { server: serverFile } = project.nodes[index]!;
		const universal = universalOnServer(session, index);
		const component = componentOf(session, index);
		const known = universal ? browserOnlyExports(project, index, session.root) : undefined;
		const lazy = known?.others.includes('load') && {
			load: async (event: unknown) => (await load(universal!)).load(event)
		};
		return {
			module: url(clientNode(index)),
			component: component ? async () => (await load(component)).default : undefined,
			universal: known
				? { ...known.options, ...lazy }
				: universal
					? await load(universal)
					: undefined,
			universalFile: universal,
			server: serverFile ? await load(serverFile) : undefined,
			serverFile,
			inlineStyles: () =>
				collectStyles(
					server,
					[universal, component].flatMap((file) => (file ? session.path(file) : []))
				)
		};
	}

	async function matcher([name, file]: [string, string]): Promise<
		[string, (param: string) => boolean]
	> {
		const { match } = await load(file);
		if (typeof match !== 'function')
			throw new Error(`${file} must export a function named "match".`);
		return [name, match];
	}

	// A request may be the first to import a module, and its guards must hold for that request too.
	const remotes: NonNullable<SSRManifest['_']['remotes']> = {};
	function remotesSoFar(): typeof remotes {
		for (const [id, file] of session.remotes) {
			if (Object.hasOwn(remotes, id)) continue;
			const { route, guards } = folderOf(session, file);
			remotes[id] = { load: () => load(file), route, guards: guards.map(guard) };
		}
		return remotes;
	}

	return {
		appDir: kit.appDir,
		appPath: `${kit.paths.base}/${kit.appDir}`.slice(1),
		assets: new Set(project.assets),
		mimeTypes: new Proxy({}, { get: (_, extension) => contentTypeOf(String(extension)) }),
		_: {
			client: { global: session.globalName, module: url(CLIENT_ENTRY) },
			nodes: project.nodes.map((_, index) => () => node(index)),
			rootGuard: project.guards['/'] ? guard({ file: project.guards['/'] }) : undefined,
			get remotes() {
				return remotesSoFar();
			},
			routes: project.routes.map(({ id, page, endpoint, guards }) => ({
				id,
				page,
				endpoint: endpoint ? () => load(endpoint) : undefined,
				endpointFile: endpoint,
				get endpointLayouts() {
					return endpoint ? layoutsOf(id) : undefined;
				},
				guards: guards?.map(guard)
			})),
			matchers: async () =>
				Object.fromEntries(await Promise.all(Object.entries(project.matchers).map(matcher))),
			prerendered_routes: new Set(),
			server_assets: importedAssets(session, server),
			tracksEvents: true
		}
	};
}
