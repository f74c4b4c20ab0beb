import { statSync } from 'node:fs';
import { join } from 'node:path';
import { contentTypeOf } from '@kitlib/adapter-kit/node';
import type { RouteNode } from '@kitlib/server';
import type { RemoteModuleEntry, SSRManifest } from '@kitlib/server/binding';
import type { ViteDevServer } from 'vite';
import { evaluate, type LoadModule } from '../codegen/evaluate.js';
import { CLIENT_ENTRY, clientNode } from '../codegen/ids.js';
import { manifestOf, remoteOf, type ManifestSource } from '../codegen/manifest.js';
import { componentOf } from '../codegen/modules.js';
import { nodeModules, universalOnServer } from '../codegen/server-node.js';
import type { Session } from '../session.js';
import { moduleLoader } from './load-module.js';
import { collectStyles } from './styles.js';

/** The file of an imported asset, given the URL path that the dev server made for it. */
export function assetFile({ root }: Session, path: string): string {
	return path.startsWith('@fs/')
		? path.slice(process.platform === 'win32' ? 4 : 3)
		: join(root, path);
}

/** Any file that the app has imported may be read, so sizes are looked up as they are asked for. */
function importedAssets(session: Session, server: ViteDevServer): Record<string, number> {
	const sizeOf = (path: string | symbol): number | undefined => {
		const file = session.path(assetFile(session, String(path)));
		const imported = server.environments.ssr.moduleGraph.getModulesByFile(file) ?? [];
		const asAsset = [...imported].some(
			({ id }) => /[?&](url|no-inline)\b/.test(id ?? '') || server.config.assetsInclude(file)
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

/** In dev, the server runs the app's source files, and the browser gets its modules from Vite. */
function devSource(session: Session): ManifestSource {
	const path = (file: string): string => session.path(file);
	const url = (id: string): string => `${session.config.kit.paths.base}/@id/__x00__${id}`;
	return {
		specifiers: { endpoint: path, guard: path, matcher: path, remote: path },
		node: (index) => ({ ...nodeModules(session, index), module: url(clientNode(index)) }),
		client: { global: session.globalName, module: url(CLIENT_ENTRY) },
		assets: session.project.assets,
		serverAssets: {},
		tracksEvents: true
	};
}

/** Adds the CSS that a node imports, which is known only once Vite has loaded the node. */
function withStyles(
	session: Session,
	server: ViteDevServer,
	index: number,
	node: RouteNode
): RouteNode {
	const universal = universalOnServer(session, index);
	const component = componentOf(session, index);
	const files = [universal && session.path(universal), component && session.fileOf(component)];
	return {
		...node,
		inlineStyles: () =>
			collectStyles(
				server,
				files.filter((file) => file !== undefined)
			)
	};
}

function checkMatchers<Matchers extends Record<string, unknown>>(
	{ project }: Session,
	matchers: Matchers
): Matchers {
	for (const [name, file] of Object.entries(project.matchers)) {
		if (typeof matchers[name] !== 'function')
			throw new Error(`${file} must export a function named "match".`);
	}
	return matchers;
}

/** A request may be the first to import a file of remote functions. The file's guards must hold for that request too. */
function addNewRemotes(
	session: Session,
	remotes: Record<string, RemoteModuleEntry>,
	load: LoadModule
): Record<string, RemoteModuleEntry> {
	for (const [id, file] of session.remotes) {
		if (Object.hasOwn(remotes, id)) continue;
		remotes[id] = evaluate<RemoteModuleEntry>(
			remoteOf(session, devSource(session), id, file),
			load
		);
	}
	return remotes;
}

/** The same manifest as a build's, plus what the dev server learns only while it answers a request. */
export function devManifest(session: Session, server: ViteDevServer): SSRManifest {
	const load = moduleLoader(session, server);
	const manifest = evaluate<SSRManifest>(manifestOf(session, devSource(session)), load);
	const { nodes, matchers, remotes = {} } = manifest._;
	return {
		...manifest,
		mimeTypes: new Proxy({}, { get: (_, extension) => contentTypeOf(String(extension)) }),
		_: {
			...manifest._,
			nodes: nodes.map(
				(node, index) => async () => withStyles(session, server, index, await node())
			),
			matchers: async () => checkMatchers(session, await matchers()),
			get remotes() {
				return addNewRemotes(session, remotes, load);
			},
			server_assets: importedAssets(session, server)
		}
	};
}
