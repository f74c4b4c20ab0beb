import { assertNoConflicts } from '../ids/conflicts.js';
import { classifyRouteFile, type RouteFileOptions } from './route-files.js';
import { validateRouteId } from '../ids/validate.js';
import { sortRoutes } from '../ids/sort.js';

/** A layout, page or error page, and its files. */
export interface TreeNode {
	kind: 'layout' | 'page' | 'error';
	/** The id of its folder. */
	id: string;
	component?: string;
	universal?: string;
	server?: string;
	/** The index of the layout that it is shown in. */
	parent?: number;
}

/** A folder that has a page, an endpoint or both. */
export interface TreeRoute {
	id: string;
	/** Indexes of nodes. `errors[i]` is shown inside `layouts[i]`, and either may be `null`. */
	page?: { layouts: Array<number | null>; errors: Array<number | null>; leaf: number };
	endpoint?: string;
	/**
	 * The `+hooks.server` files of this folder and those above it, outermost first, even if the page
	 * skips their layouts. `level` is how many entries of `page.layouts` are above the file's folder.
	 */
	guards?: Array<{ file: string; level: number }>;
}

/** The routes of a folder of files. */
export interface RouteTree {
	/** Node 0 is the root layout and node 1 the root error page, with or without files. */
	nodes: TreeNode[];
	/** In matching order. */
	routes: TreeRoute[];
	/** The `+hooks.server` files, by the id of their folder. */
	guards: Record<string, string>;
}

/** The options of {@link buildRouteTree}. */
export interface RouteTreeOptions extends RouteFileOptions {
	/** The routes' folder. It is put before each file's name, in the tree and in messages. */
	directory?: string;
}

/** A node while the tree is built. */
interface NodeEntry {
	node: TreeNode;
	/** Its place in {@link RouteTree.nodes}. */
	index: number;
	/** The name after `@` in its component's file name. */
	reset?: string;
}

/** The route files of one folder. */
interface Folder extends Partial<Record<TreeNode['kind'], NodeEntry>> {
	id: string;
	endpoint?: string;
	guard?: string;
}

type Folders = Map<string, Folder>;

function parentOf(id: string): string | undefined {
	return id === '/' ? undefined : id.slice(0, id.lastIndexOf('/')) || '/';
}

/** The ids of a folder and of those above it, the root's first. */
export function foldersAbove(id: string): string[] {
	const parent = parentOf(id);
	return parent ? [...foldersAbove(parent), id] : [id];
}

/** Gives `path`, or throws if another file already has its job. */
function claim(taken: string | undefined, path: string): string {
	if (taken) throw new Error(`${taken} and ${path} do the same job. Remove one.`);
	return path;
}

/** Groups the route files by folder, and makes a node for each layout, page and error page. */
function readFolders(
	files: readonly string[],
	options: RouteTreeOptions
): { folders: Folders; entries: NodeEntry[] } {
	const layout: NodeEntry = { node: { kind: 'layout', id: '/' }, index: 0 };
	const error: NodeEntry = { node: { kind: 'error', id: '/' }, index: 1 };
	const entries = [layout, error];
	const folders: Folders = new Map([['/', { id: '/', layout, error }]]);

	for (const name of files.map((file) => file.replaceAll('\\', '/')).sort()) {
		const path = options.directory ? `${options.directory}/${name}` : name;
		const file = classifyRouteFile(path, options);
		if (!file) continue;
		const id = `/${name.split('/').slice(0, -1).join('/')}`;
		validateRouteId(id);
		const folder = folders.get(id) ?? { id };
		folders.set(id, folder);
		if (file.kind === 'endpoint' || file.kind === 'guard') {
			folder[file.kind] = claim(folder[file.kind], path);
			continue;
		}
		let entry = folder[file.kind];
		if (!entry) {
			entry = { node: { kind: file.kind, id }, index: entries.length };
			entries.push(entry);
			folder[file.kind] = entry;
		}
		entry.node[file.part] = claim(entry.node[file.part], path);
		entry.reset ??= file.reset;
	}
	return { folders, entries };
}

/** The nearest folder whose layout may wrap a node. With `@name`, it is the nearest folder of that name. */
function wrappingFolder({ node, reset }: NodeEntry): string | undefined {
	const nearest = node.kind === 'layout' ? parentOf(node.id) : node.id;
	if (reset === undefined || !nearest) return nearest;
	const named = foldersAbove(nearest).findLast((id) => id.slice(id.lastIndexOf('/') + 1) === reset);
	if (named) return named;
	throw new Error(`${node.component} names "${reset}", but no folder above it is so named.`);
}

/** The folders that have a layout or an error page, from the root down to `id`, without those that `@` skips. */
function levelsDownTo(id: string | undefined, folders: Folders): Folder[] {
	if (!id) return [];
	const folder = folders.get(id);
	const above = levelsDownTo(
		folder?.layout ? wrappingFolder(folder.layout) : parentOf(id),
		folders
	);
	return folder?.layout || folder?.error ? [...above, folder] : above;
}

function routeOf({ id, page, endpoint }: Folder, folders: Folders): TreeRoute {
	const route: TreeRoute = endpoint ? { id, endpoint } : { id };
	const levels = page ? levelsDownTo(wrappingFolder(page), folders) : [];
	if (page) {
		route.page = {
			layouts: levels.map(({ layout }) => layout?.index ?? null),
			errors: levels.map(({ error }) => error?.index ?? null),
			leaf: page.index
		};
	}
	const guards = foldersAbove(id).flatMap((above) => {
		const file = folders.get(above)?.guard;
		return file
			? { file, level: levels.filter((level) => level.id.length < above.length).length }
			: [];
	});
	if (guards.length > 0) route.guards = guards;
	return route;
}

/** Makes routes from file names, which are relative to the routes' folder. Their order does not matter. */
export function buildRouteTree(
	files: readonly string[],
	options: RouteTreeOptions = {}
): RouteTree {
	const { folders, entries } = readFolders(files, options);
	const nodes = entries.map((entry) => {
		const parent = levelsDownTo(wrappingFolder(entry), folders).findLast(
			({ layout }) => layout
		)?.layout;
		return parent ? { ...entry.node, parent: parent.index } : entry.node;
	});
	const routes = [...folders.values()]
		.filter(({ page, endpoint }) => page || endpoint)
		.map((folder) => routeOf(folder, folders));
	assertNoConflicts(routes.map(({ id }) => id));
	const guards = Object.fromEntries(
		[...folders.values()].flatMap(({ id, guard }) => (guard ? [[id, guard]] : []))
	);
	return { nodes, routes: sortRoutes(routes), guards };
}
