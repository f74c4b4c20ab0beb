import { extname } from 'node:path';
import { contentTypeOf } from '@kitlib/adapter-kit/node';
import { literal } from '../codegen/ids.js';
import { RUNTIME, type Session } from '../session.js';
import { importedBy, type Bundle } from './bundle.js';
import type { ClientBuild } from './client-files.js';
import { endpointEntry } from './environments.js';

/** What is known of a build so far. */
export interface BuildFacts {
	server: Bundle;
	client?: ClientBuild;
	prerenderedPaths?: string[];
}

/** The chunks of the server that a route may run. Without an id, those that every route may. */
export function serverChunks(
	{ project }: Session,
	server: Bundle,
	id?: string
): ReturnType<Bundle['closure']> {
	const index = project.routes.findIndex((route) => route.id === id);
	const page = project.routes[index]?.page;
	const nodes = page ? [...page.layouts, ...page.errors, page.leaf] : id ? [] : [0, 1];
	const entries = [id ? endpointEntry(index) : 'index', ...nodes.map((node) => `nodes/${node}`)];
	return entries.flatMap((name) => server.closure(server.entry(name), () => true));
}

/** The files that these chunks import, and so may `read`. */
export function assetsOf(chunks: ReturnType<Bundle['closure']>): string[] {
	return importedBy(chunks, 'importedAssets');
}

/** The text of an expression that is the manifest of these routes. */
export function manifestCode(
	session: Session,
	facts: BuildFacts,
	relativePath: string,
	routeIds?: string[]
): string {
	const {
		project,
		config: { kit }
	} = session;
	const { server, client, prerenderedPaths = [] } = facts;
	const load = (file: string): string =>
		`import(${literal(`${relativePath.replace(/\/$/, '')}/${file}`)})`;
	const wanted = routeIds && new Set(routeIds);
	const routes = [...project.routes.entries()].filter(([, { id }]) => !wanted || wanted.has(id));
	const used = new Set([
		0,
		1,
		...routes.flatMap(([, { page }]) => (page ? [...page.layouts, ...page.errors, page.leaf] : []))
	]);

	const nodes = project.nodes.map((_, index) => {
		if (wanted && !used.has(index)) return 'null';
		const files = client?.nodes[index] ?? {};
		const styles = (files.styles ?? []).filter((file) => client!.inlined.has(file));
		const texts = styles.map(
			(file) => `${literal(file)}: (await ${load(client!.inlined.get(file)!)}).default`
		);
		const inline = texts.length > 0 ? `, inlineStyles: async () => ({ ${texts} })` : '';
		return `async () => ({ ...(await ${load(`nodes/${index}.js`)}), ...${literal(files)}${inline} })`;
	});
	const routeList = routes.map(([index, { id, page, endpoint }]) => {
		const fields = literal({ id, page, endpointFile: endpoint }).slice(1, -1);
		return `{ ${fields}${endpoint ? `, endpoint: () => ${load(`${endpointEntry(index)}.js`)}` : ''} }`;
	});
	const matchers = Object.keys(project.matchers).map(
		(name) => `${literal(name)}: (await ${load(`matchers/${name}.js`)}).match`
	);

	const assets = [...project.assets, ...(project.serviceWorker ? ['service-worker.js'] : [])];
	const sizes = assetsOf([...server.chunks.values()]).map(
		(file) => [file, Buffer.byteLength(server.assets.get(file) ?? '')] as const
	);
	const types = [...assets, ...sizes.map(([file]) => file)].map((file) => [
		extname(file),
		contentTypeOf(file)
	]);

	return `{
	appDir: ${literal(kit.appDir)},
	appPath: ${literal(`${kit.paths.base}/${kit.appDir}`.slice(1))},
	assets: new Set(${literal(assets)}),
	mimeTypes: ${literal(Object.fromEntries(types))},
	_: {
		client: ${literal(client?.entry ?? null)},
		nodes: [${nodes.map((node) => `\n\t\t\t${node}`)}],
		routes: [${routeList.map((route) => `\n\t\t\t${route}`)}],
		matchers: async () => ({ ${matchers} }),
		prerendered_routes: new Set(${literal(prerenderedPaths)}),
		server_assets: ${literal(Object.fromEntries(sizes))},
		tracksEvents: ${server.uses(`${RUNTIME}/server/get-request-event.js`)}
	}
}`;
}
