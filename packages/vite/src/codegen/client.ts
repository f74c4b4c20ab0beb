// The generated modules of the browser: its entry, the code that all pages share, and each node.
import { isPlainRoute } from '@kitlib/router-core';
import {
	call,
	lazy,
	member,
	merged,
	moduleAt,
	omitted,
	type ClientApp,
	type ClientNode,
	type ClientRoute,
	type Data,
	type Expression
} from '@kitlib/server/binding';
import { BLOCK_SIZE, toRelativeLeaves, type NodeBlock, type StartPage } from '../runtime/index.js';
import type { Session } from '../session.js';
import { appFeatures } from './features.js';
import { CLIENT_CORE, clientBlock, clientNode } from './ids.js';
import { appModule, componentOf, runtime } from './modules.js';
import { printModule } from './print.js';

interface ClientCore {
	starterFor: (app: ClientApp) => StartPage;
}

const starterFor = member(moduleAt<ClientCore>(CLIENT_CORE), 'starterFor');

/** Whether a node is the default error page, which a build puts in the file that every page loads. */
export function isBuiltIn(session: Session, index: number): boolean {
	return session.command === 'build' && index === 1 && !session.node(1).component;
}

/** The code that every page needs. It has nothing of the app, so its file keeps its name between builds. */
export function clientCoreCode(session: Session): string {
	const { client, library, errorPage } = session.binding.modules;
	const matchesInBrowser = session.config.kit.router.resolution === 'client';
	// The dev server gets the general router, because routes can be added while it runs.
	const isPlain =
		session.command === 'build' &&
		session.project.routes.every(({ id, page }) => !page || isPlainRoute(id));
	const starter = call(
		member(runtime, 'createStarter'),
		member(client, 'start'),
		matchesInBrowser
			? member(client, isPlain ? 'createPlainRouter' : 'createLinearRouter')
			: undefined,
		isBuiltIn(session, 1) ? member(errorPage, 'default') : undefined
	);
	// The UI library comes first, so that our own code is in one piece, which compresses best.
	return printModule<ClientCore>(
		{ effects: [library], exports: { starterFor: starter } },
		session.resolve
	);
}

/** The browser's module of one node. */
export function clientNodeCode(session: Session, index: number): string {
	const { universal } = session.node(index);
	const component = componentOf(session, index);
	const allowLoads = call(member(session.binding.modules.universalLoads, 'allowUniversalLoads'));
	return printModule<ClientNode & ClientCore>(
		{
			effects: universal ? [allowLoads] : [],
			exports: {
				// Because each node imports all of the shared code, the bundler makes one file of it.
				starterFor,
				...(universal && { universal: appModule<ClientNode['universal']>(session, universal) }),
				component: component && member(component, 'default')
			}
		},
		session.resolve
	);
}

/** Whether the nodes are listed in blocks that load on demand, because their file names do not compress. */
function isLarge({ command, config: { kit }, project }: Session): boolean {
	return (
		command === 'build' &&
		kit.output.bundleStrategy === 'split' &&
		kit.router.resolution === 'client' &&
		project.nodes.length > 2 * BLOCK_SIZE
	);
}

/** The block that lists a node, or `undefined` if the entry lists it. */
export function blockOf(session: Session, index: number): number | undefined {
	return index > 1 && isLarge(session) ? Math.floor(index / BLOCK_SIZE) : undefined;
}

function nodeLoader(session: Session, index: number): Expression<() => Promise<ClientNode>> {
	return isBuiltIn(session, index)
		? omitted()
		: lazy<ClientNode>(() => moduleAt(clientNode(index)));
}

/** The module of one block. */
export function clientBlockCode(session: Session, block: number): string {
	const loaders = [...session.project.nodes.keys()]
		.filter((index) => blockOf(session, index) === block)
		.map((index) => [index, nodeLoader(session, index)] as const);
	return printModule<NodeBlock>(
		{ exports: { default: Object.fromEntries(loaders) } },
		session.resolve
	);
}

function nodeList(session: Session, count: number): Data<ClientApp['nodes']> {
	const first = (length: number): Data<ClientApp['nodes']> =>
		Array.from({ length }, (_, index) => nodeLoader(session, index));
	if (!isLarge(session)) return first(count);
	const blocks = Array.from({ length: Math.ceil(count / BLOCK_SIZE) }, (_, block) =>
		lazy<NodeBlock>(() => moduleAt(clientBlock(block)))
	);
	return call(member(runtime, 'nodesFromBlocks'), count, first(2), blocks);
}

function routeTable(session: Session): Data<ClientApp['routes']> {
	const table: Record<string, ClientRoute> = {};
	for (const { id, page, guards } of session.project.routes) {
		if (!page) continue;
		const layouts = page.layouts.slice(1);
		const errors = page.errors.slice(1);
		if (guards && !session.prerenderedRoutes.has(id))
			table[id] = [page.leaf, layouts, errors, true];
		else if (errors.some((index) => index !== null)) table[id] = [page.leaf, layouts, errors];
		else table[id] = layouts.length > 0 ? [page.leaf, layouts] : [page.leaf];
	}
	if (!isLarge(session)) return table;
	return call(member(runtime, 'fromRelativeLeaves'), toRelativeLeaves(table));
}

function clientApp(session: Session): Data<ClientApp> {
	const { binding, config, project } = session;
	const onServer = config.kit.router.resolution === 'server';
	const nodes = onServer ? project.nodes.slice(0, 2) : project.nodes;
	const hooks = [project.hooks.universal, project.hooks.client]
		.filter((file) => file !== undefined)
		.map((file) => appModule<ClientApp['hooks']>(session, file));
	const matchers = Object.entries(onServer ? {} : project.matchers).map(([name, file]) => {
		const matcher = appModule<{ match: (param: string) => boolean }>(session, file);
		return [name, member(matcher, 'match')] as const;
	});
	const features = binding.clientFeatures(config, appFeatures(session));
	// Modules are imported in this order, so the app's hooks run before its other code.
	return {
		hooks: merged<ClientApp['hooks']>(...hooks),
		matchers: Object.fromEntries(matchers),
		features: features.length > 0 ? features : undefined,
		version: config.kit.version.name,
		nodes: nodeList(session, nodes.length),
		routes: onServer ? {} : routeTable(session),
		serverLoads: nodes.map((node, index) => ((session.serverLoads?.[index] ?? node.server) ? 1 : 0))
	};
}

/** The browser's entry, which exports the `start` that a page calls. */
export function clientEntryCode(session: Session): string {
	const { command, config, globalName, resolve } = session;
	const start = call(starterFor, clientApp(session));
	// A script that is inside the page has no exports, so it puts `start` on the page's global.
	if (command === 'build' && config.kit.output.bundleStrategy === 'inline') {
		return printModule(
			{ effects: [call(member(runtime, 'setPageStart'), globalName, start)] },
			resolve
		);
	}
	const effects = command === 'serve' ? [moduleAt('/@vite/client')] : [];
	return printModule<{ start: StartPage }>({ effects, exports: { start } }, resolve);
}
