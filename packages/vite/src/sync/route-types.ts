import { basename, dirname, join, relative } from 'node:path';
import { importPath, readText } from '@kitlib/adapter-kit/files';
import type { TreeNode } from '@kitlib/router-core';
import { literal } from '../codegen/syntax.js';
import type { Session } from '../session.js';
import { NOTICE } from './ambient.js';
import { MATCHED_TYPE, paramsType, typeImport } from './params.js';
import { unannotated } from './unannotate.js';

/** The folder whose `$types` an import of `./$types` in this route's folder finds, through `rootDirs`. */
function typesFolder({ root, config: { kit } }: Session, id: string): string {
	return join(kit.outDir, 'types', relative(root, kit.files.routes), id);
}

/** The types of one layout or page. It adds to `files` a copy of any module whose annotations hide its types. */
function nodeTypes(
	session: Session,
	node: TreeNode,
	routeIds: string[],
	files: Map<string, string>
): string[] {
	const folder = typesFolder(session, node.id);
	const Kind = node.kind === 'page' ? 'Page' : 'Layout';
	const [Params, Id] =
		node.kind === 'page' ? ['RouteParams', 'RouteId'] : ['LayoutParams', 'LayoutRouteId'];

	function moduleType(file: string): string {
		const proxy = unannotated(file, readText(session.path(file)), session.root);
		if (!proxy) return `typeof ${typeImport(session, folder, file)}`;
		const path = join(folder, `proxy${basename(file)}`);
		files.set(path, proxy);
		return `typeof ${typeImport(session, folder, path)}`;
	}

	const parent = session.project.nodes[node.parent ?? -1];
	const above =
		parent &&
		`import(${literal(`${importPath(folder, typesFolder(session, parent.id)).replace(/\/$/, '')}/$types.js`)})`;
	const server = node.server && moduleType(node.server);
	const universal = node.universal && moduleType(node.universal);
	// The last load of a page must give what `App.PageData` asks for and no layout has given.
	const output = (last: boolean, Parent: string): string =>
		last && node.kind === 'page'
			? `Kit.Generated.PageOutput<${Parent}>`
			: 'Kit.Generated.LayoutOutput';
	const serverOutput = output(!universal, `${Kind}ParentData`);
	const universalOutput = output(true, `${Kind}ParentData`);

	const lines = [
		`export type ${Kind}ServerParentData = ${above ? `${above}.LayoutServerChain` : '{}'};`,
		`export type ${Kind}ParentData = ${above ? `${above}.LayoutData` : '{}'};`,
		`export type ${Kind}ServerData = ${server ? `Kit.Generated.Loaded<${server}, null>` : 'null'};`,
		`export type ${Kind}Data = Kit.Generated.Merged<${Kind}ParentData, ${universal ? `Kit.Generated.Loaded<${universal}, ${Kind}ServerData>` : `${Kind}ServerData`}>;`,
		`export type ${Kind}ServerLoad<Output extends ${serverOutput} = ${serverOutput}> = Kit.ServerLoad<${Params}, ${Kind}ServerParentData, Output, ${Id}>;`,
		`export type ${Kind}ServerLoadEvent = Parameters<${Kind}ServerLoad>[0];`,
		`export type ${Kind}Load<Output extends ${universalOutput} = ${universalOutput}> = Kit.Load<${Params}, ${Kind}ServerData, ${Kind}ParentData, Output, ${Id}>;`,
		`export type ${Kind}LoadEvent = Parameters<${Kind}Load>[0];`
	];
	if (node.kind === 'layout') {
		const ids = [...new Set([node.id, ...routeIds])].map(literal);
		return [
			...lines,
			`export type LayoutRouteId = ${[...ids, ...(parent ? [] : ['null'])].join(' | ')};`,
			`export type LayoutParams = ${paramsType(session, folder, node.id, routeIds)};`,
			'export type LayoutServerChain = Kit.Generated.Merged<LayoutServerParentData, LayoutServerData>;',
			`export type LayoutProps = { params: LayoutParams; data: LayoutData; children: ${session.binding.types.children} };`
		];
	}
	const result = 'Record<string, any> | void';
	return [
		...lines,
		`export type ActionData = ${server ? `Kit.Generated.FormOf<${server}>` : 'unknown'};`,
		`export type SubmitFunction = Kit.Generated.SubmitOf<${server ?? '{}'}>;`,
		`export type Action<Output extends ${result} = ${result}> = Kit.Action<RouteParams, Output, RouteId>;`,
		`export type Actions<Output extends ${result} = ${result}> = Kit.Actions<RouteParams, Output, RouteId>;`,
		`export type PageProps = { params: RouteParams; data: PageData${server ? '; form: ActionData' : ''} };`
	];
}

/** Each route folder's `$types.d.ts`, and the copies of modules that they import, by absolute path. */
export function routeTypes(session: Session): Map<string, string> {
	const { nodes, routes, guards } = session.project;
	const files = new Map<string, string>();
	const pagesOf = new Map<number | null, string[]>(nodes.map((_, index) => [index, []]));
	for (const { id, page } of routes)
		for (const layout of page?.layouts ?? []) pagesOf.get(layout)?.push(id);

	const folders = new Map<string, string[]>(
		[...routes.map(({ id }) => id), ...Object.keys(guards)].map((id) => [id, []])
	);
	for (const [index, node] of nodes.entries()) {
		const own =
			node.kind === 'error' ? [] : nodeTypes(session, node, pagesOf.get(index) ?? [], files);
		folders.set(node.id, [...(folders.get(node.id) ?? []), ...own]);
	}
	for (const [id, own] of folders) {
		const file = join(typesFolder(session, id), '$types.d.ts');
		const lines = [
			"import type * as Kit from '@sveltejs/kit';",
			MATCHED_TYPE,
			`export type RouteId = ${literal(id)};`,
			`export type RouteParams = ${paramsType(session, dirname(file), id)};`,
			'export type RequestEvent = Kit.RequestEvent<RouteParams, RouteId>;',
			'export type RequestHandler = Kit.RequestHandler<RouteParams, RouteId>;',
			'export type Socket<Data = unknown> = Kit.Socket<RequestEvent, Data>;',
			'export type Handle = Kit.Generated.Guard<RouteParams>;',
			'export type EntryGenerator = () => RouteParams[] | Promise<RouteParams[]>;',
			'export type Snapshot<Value = any> = Kit.Snapshot<Value>;',
			...own
		];
		files.set(file, `${NOTICE}${lines.join('\n')}\n`);
	}
	return files;
}
