// The one writer of the server's manifest. The build prints its result, and the dev server evaluates it.
import { extname } from 'node:path';
import type { Prerendered } from '@kitlib/adapter-kit';
import { contentTypeOf } from '@kitlib/adapter-kit/node';
import type { ClientEntry, Guard, GuardModule, Route, RouteNode } from '@kitlib/server';
import {
	lazy,
	member,
	moduleAt,
	omitted,
	type Data,
	type RemoteModuleEntry,
	type SSRManifest
} from '@kitlib/server/binding';
import { bodyLimitLayouts } from '../project/body-limit-layouts.js';
import { folderOf } from '../project/remotes.js';
import type { Session } from '../session.js';

/** What differs between the manifest of the dev server and that of a build. */
export interface ManifestSource {
	/** The specifier of the module that the server runs for each kind of the app's files. */
	specifiers: {
		endpoint(file: string, routeIndex: number): string;
		guard(file: string): string;
		matcher(file: string, name: string): string;
		remote(file: string, id: string): string;
	};
	node(index: number): Data<RouteNode>;
	client: ClientEntry | null;
	/** The static files. */
	assets: string[];
	/** The sizes of the files that server code imports. */
	serverAssets: Record<string, number>;
	prerendered?: Prerendered;
	tracksEvents: boolean;
	/** The routes to list. All of them by default. */
	routeIds?: string[];
}

type Endpoint = Awaited<ReturnType<NonNullable<Route['endpoint']>>>;
type Matchers = Awaited<ReturnType<SSRManifest['_']['matchers']>>;

function guardOf(source: ManifestSource, guard: { file: string; level?: number }): Data<Guard> {
	return { ...guard, load: lazy<GuardModule>(() => moduleAt(source.specifiers.guard(guard.file))) };
}

/** The manifest's entry for one file of remote functions. */
export function remoteOf(
	session: Session,
	source: ManifestSource,
	id: string,
	file: string
): Data<RemoteModuleEntry> {
	const { route, guards } = folderOf(session, file);
	return {
		load: lazy<object>(() => moduleAt(source.specifiers.remote(file, id))),
		route,
		guards: guards.map((guard) => guardOf(source, guard))
	};
}

function matchersOf({ project }: Session, source: ManifestSource): Data<Matchers> {
	const matchers = Object.entries(project.matchers).map(([name, file]) => {
		const module = moduleAt<{ match: Matchers[string] }>(source.specifiers.matcher(file, name));
		return [name, member(module, 'match')] as const;
	});
	return Object.fromEntries(matchers);
}

/** The listed routes, and a list of nodes that has only those which these routes need. */
function routesAndNodes(
	{ project, root }: Session,
	source: ManifestSource
): { routes: Array<Data<Route>>; nodes: Data<SSRManifest['_']['nodes']> } {
	const wanted = source.routeIds && new Set(source.routeIds);
	const layoutsOf = bodyLimitLayouts(project, root);
	// The root layout and the root error page also answer the URLs that have no route.
	const used = new Set<number | null | undefined>([0, 1]);
	const routes: Array<Data<Route>> = [];
	for (const [index, { id, page, endpoint, guards }] of project.routes.entries()) {
		if (wanted && !wanted.has(id)) continue;
		const endpointLayouts = endpoint ? layoutsOf(id) : [];
		const pageNodes = page ? [...page.layouts, ...page.errors, page.leaf] : [];
		for (const node of [...endpointLayouts, ...pageNodes]) used.add(node);
		routes.push({
			id,
			page,
			endpoint: endpoint
				? lazy<Endpoint>(() => moduleAt(source.specifiers.endpoint(endpoint, index)))
				: undefined,
			endpointFile: endpoint,
			endpointLayouts: endpointLayouts.length > 0 ? endpointLayouts : undefined,
			guards: guards?.map((guard) => guardOf(source, guard))
		});
	}
	const nodes = project.nodes.map((_, index) =>
		wanted && !used.has(index) ? omitted() : lazy<RouteNode>(() => source.node(index))
	);
	return { routes, nodes };
}

function mimeTypesOf(files: string[]): Record<string, string> {
	const types: Record<string, string> = {};
	for (const file of files) {
		const type = contentTypeOf(file);
		if (type) types[extname(file)] = type;
	}
	return types;
}

/** The content types of the prerendered files whose names suggest none. */
function prerenderedTypesOf(prerendered: Prerendered | undefined): Map<string, string> {
	const untyped = [...(prerendered?.assets ?? [])].filter(([path]) => !contentTypeOf(path));
	return new Map(untyped.map(([path, { type }]) => [path, type]));
}

/** Describes the manifest: the app's routes and files, and how to import each of its modules. */
export function manifestOf(session: Session, source: ManifestSource): Data<SSRManifest> {
	const { appDir, paths } = session.config.kit;
	const rootGuard = session.project.guards['/'];
	const remotes = [...session.remotes].map(
		([id, file]) => [id, remoteOf(session, source, id, file)] as const
	);
	return {
		appDir,
		appPath: `${paths.base}/${appDir}`.slice(1),
		assets: new Set(source.assets),
		mimeTypes: mimeTypesOf([...source.assets, ...Object.keys(source.serverAssets)]),
		_: {
			client: source.client,
			...routesAndNodes(session, source),
			rootGuard: rootGuard ? guardOf(source, { file: rootGuard }) : undefined,
			remotes: Object.fromEntries(remotes),
			matchers: lazy<Matchers>(() => matchersOf(session, source)),
			prerendered_routes: new Set(source.prerendered?.paths),
			prerenderedTypes: prerenderedTypesOf(source.prerendered),
			server_assets: source.serverAssets,
			tracksEvents: source.tracksEvents
		}
	};
}
