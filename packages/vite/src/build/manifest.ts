import { extname } from 'node:path';
import type { Prerendered } from '@kitlib/adapter-kit';
import { contentTypeOf } from '@kitlib/adapter-kit/node';
import { literal } from '../codegen/ids.js';
import { isBareComponent } from '../codegen/server.js';
import { limitLayouts } from '../project/limit-layouts.js';
import { folderOf } from '../project/remotes.js';
import { RUNTIME, type Session } from '../session.js';
import { importedBy, type Bundle } from './bundle.js';
import type { ClientBuild } from './client-files.js';
import { endpointEntry, guardEntry, remoteEntry } from './environments.js';

/** What is known of a build so far. */
export interface BuildFacts {
	server: Bundle;
	client?: ClientBuild;
	prerendered?: Prerendered;
}

/** The chunks of the server that the route of this index may run. Without one, those that every route may. */
export function serverChunks(
	session: Session,
	server: Bundle,
	index?: number
): ReturnType<Bundle['closure']> {
	const { routes, guards: all } = session.project;
	const route = routes[index ?? -1];
	const page = route?.page;
	const nodes = page ? [...page.layouts, ...page.errors, page.leaf] : route ? [] : [0, 1];
	// Any route may call a remote function, and so run its guards.
	const ofRemotes = route
		? []
		: [...session.remotes.values()].map((file) => folderOf(session, file));
	const guards = [route, ...ofRemotes].flatMap((one) => one?.guards ?? []).map(({ file }) => file);
	if (!route && all['/']) guards.push(all['/']);
	const entries = [
		route ? endpointEntry(index!) : 'index',
		...nodes.map((node) => `nodes/${node}`),
		...guards.map((file) => guardEntry(session, file))
	];
	const remotes = route ? [] : [...session.remotes.keys()].map(remoteEntry);
	return [...entries.map((name) => server.entry(name)), ...remotes].flatMap((file) =>
		server.closure(file, () => true)
	);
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
	const { server, client, prerendered } = facts;
	const load = (file: string): string =>
		`import(${literal(`${relativePath.replace(/\/$/, '')}/${file}`)})`;
	const wanted = routeIds && new Set(routeIds);
	const routes = [...project.routes.entries()].filter(([, { id }]) => !wanted || wanted.has(id));
	const layoutsOf = limitLayouts(project, session.root);
	const used = new Set([
		0,
		1,
		...routes.flatMap(([, { id, endpoint }]) => (endpoint ? layoutsOf(id) : [])),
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
		const module = `(await ${load(`nodes/${index}.js`)})`;
		const parts = isBareComponent(session, index)
			? `component: async () => ${module}.default`
			: `...${module}`;
		return `async () => ({ ${parts}, ...${literal(files)}${inline} })`;
	});
	const guard = (facts: { file: string }): string =>
		`{ ${literal(facts).slice(1, -1)}, load: () => ${load(`${guardEntry(session, facts.file)}.js`)} }`;
	const rootGuard = project.guards['/'];
	const routeList = routes.map(([index, { id, page, endpoint, guards }]) => {
		const above = endpoint ? layoutsOf(id) : [];
		const endpointLayouts = above.length > 0 ? above : undefined;
		const fields =
			literal({ id, page, endpointFile: endpoint, endpointLayouts }).slice(1, -1) +
			(guards ? `, guards: [${guards.map(guard)}]` : '');
		return `{ ${fields}${endpoint ? `, endpoint: () => ${load(`${endpointEntry(index)}.js`)}` : ''} }`;
	});
	const remotes = [...session.remotes].map(([id, file]) => {
		const { route, guards } = folderOf(session, file);
		const folder = `route: ${route && literal(route)}, guards: [${guards.map(guard)}]`;
		return `${literal(id)}: { load: () => ${load(remoteEntry(id))}, ${folder} }`;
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

	const prerenderedTypes = [...(prerendered?.assets ?? [])]
		.filter(([path]) => !contentTypeOf(path))
		.map(([path, { type }]) => [path, type]);

	return `{
	appDir: ${literal(kit.appDir)},
	appPath: ${literal(`${kit.paths.base}/${kit.appDir}`.slice(1))},
	assets: new Set(${literal(assets)}),
	mimeTypes: ${literal(Object.fromEntries(types))},
	_: {
		client: ${literal(client?.entry ?? null)},
		nodes: [${nodes.map((node) => `\n\t\t\t${node}`)}],
		routes: [${routeList.map((route) => `\n\t\t\t${route}`)}],
		rootGuard: ${rootGuard && guard({ file: rootGuard })},
		remotes: { ${remotes} },
		matchers: async () => ({ ${matchers} }),
		prerendered_routes: new Set(${literal(prerendered?.paths ?? [])}),
		prerenderedTypes: new Map(${literal(prerenderedTypes)}),
		server_assets: ${literal(Object.fromEntries(sizes))},
		tracksEvents: ${remotes.length > 0 || server.uses(`${RUNTIME}/server/get-request-event.js`)}
	}
}`;
}
