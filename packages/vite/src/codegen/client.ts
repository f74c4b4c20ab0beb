import type { TreeNode } from '@kitlib/router-core';
import type { ClientRoute } from '@kitlib/svelte/client';
import { RUNTIME, type Session } from '../session.js';
import { clientFeatures } from './features.js';
import { CLIENT_CORE, clientBlock, clientNode, literal } from './ids.js';

/** The file of a node's component. The root error page has a default. */
export function componentOf(session: Session, index: number): string | undefined {
	const file = session.project.nodes[index]?.component;
	return file ? session.path(file) : index === 1 ? `${RUNTIME}/Error.svelte` : undefined;
}

/** Whether a node is the default error page, which a build puts in the file that every page loads. */
export function isBuiltIn({ command, project }: Session, index: number): boolean {
	return command === 'build' && index === 1 && !project.nodes[1]?.component;
}

/** The code that every page needs, as a function that starts an app. */
export function clientCoreCode(session: Session): string {
	const { config } = session;
	// Svelte comes first, so that the rest is side by side, where it compresses best.
	return `import 'svelte';
import { start, createLinearRouter as createRouter } from ${literal(`${RUNTIME}/client/index.js`)};
${isBuiltIn(session, 1) ? `import component from ${literal(componentOf(session, 1))};` : ''}
export function run(app, element, revive) {
	${config.kit.router.resolution === 'server' ? '' : 'app.createRouter = createRouter;'}
	${isBuiltIn(session, 1) ? 'app.nodes[1] = async () => ({ component });' : ''}
	return start(app, element, revive);
}`;
}

/** The code of one node for the browser. */
export function clientNodeCode(session: Session, index: number): string {
	const universal = session.project.nodes[index]?.universal;
	const component = componentOf(session, index);
	return [
		// What all nodes share with the entry becomes one file, which is smaller than its parts.
		`export { run } from ${literal(CLIENT_CORE)};`,
		universal
			? `import { allowUniversalLoads } from ${literal(`${RUNTIME}/client/universal.js`)};
allowUniversalLoads();
export * as universal from ${literal(session.path(universal))};`
			: '',
		component
			? `export { default as component } from ${literal(component)};`
			: 'export const component = undefined;'
	].join('\n');
}

/** A larger app's nodes are listed in blocks of this many, as each takes a file name that does not compress. */
const BLOCK = 64;

/** The block that lists a node, unless the entry does so itself. */
export function blockOf(
	{ command, config: { kit }, project }: Session,
	index: number
): number | undefined {
	const split =
		command === 'build' &&
		kit.output.bundleStrategy === 'split' &&
		kit.router.resolution === 'client';
	return split && index > 1 && project.nodes.length > 2 * BLOCK
		? Math.floor(index / BLOCK)
		: undefined;
}

const importNode = (index: number): string => `() => import(${literal(clientNode(index))})`;

/** The code of one block. */
export function clientBlockCode(session: Session, block: number): string {
	const members = [...session.project.nodes.keys()].filter(
		(index) => blockOf(session, index) === block
	);
	return `export default { ${members.map((index) => `${index}: ${importNode(index)}`)} };`;
}

function nodeList(session: Session, count: number): string {
	const list = (length: number, item: (index: number) => string): string =>
		`[${Array.from({ length }, (_, i) => item(i))}]`;
	const node = (index: number): string => (isBuiltIn(session, index) ? '0' : importNode(index));
	const last = blockOf(session, count - 1);
	if (last === undefined) return list(count, node);
	const blocks = list(last + 1, (block) => `() => import(${literal(clientBlock(block))})`);
	return `((blocks) => Array.from({ length: ${count} }, (_, i) => ${list(2, node)}[i] ??
		(async () => (await blocks[Math.floor(i / ${BLOCK})]()).default[i]())))(${blocks})`;
}

function routeTable({ project, prerenderedRoutes }: Session): Record<string, ClientRoute> {
	const entries = project.routes.flatMap(({ id, page, guards }) => {
		if (!page) return [];
		const [layouts, errors] = [page.layouts.slice(1), page.errors.slice(1)];
		if (guards && !prerenderedRoutes.has(id)) return [[id, [page.leaf, layouts, errors, true]]];
		const lists = errors.some((index) => index !== null)
			? [layouts, errors]
			: layouts.length > 0
				? [layouts]
				: [];
		return [[id, [page.leaf, ...lists]]];
	});
	return Object.fromEntries(entries);
}

/** In a large app, each page's node is written as its distance from the last one's, which compresses well. */
function routeTableCode(session: Session): string {
	const table = routeTable(session);
	if (blockOf(session, 2) === undefined) return literal(table);
	let last = 0;
	for (const route of Object.values(table)) [route[0], last] = [route[0] - last, route[0]];
	return `((table, last) => (Object.values(table).forEach((route) => (route[0] = last += route[0])), table))(${literal(table)}, 0)`;
}

/** The code of the browser's entry. */
export function clientEntryCode(session: Session): string {
	const { project, config } = session;
	const onServer = config.kit.router.resolution === 'server';
	const nodes: TreeNode[] = onServer ? project.nodes.slice(0, 2) : project.nodes;
	const serverLoads = nodes.map((node, index) => +(session.serverLoads?.[index] ?? !!node.server));
	const matchers = onServer ? [] : Object.entries(project.matchers);
	const hooks = [project.hooks.universal, project.hooks.client].filter(
		(file) => file !== undefined
	);
	const features = clientFeatures(session);
	const featureValues = features.map(({ argumentCode }, i) =>
		argumentCode ? `feature${i}(${argumentCode})` : `feature${i}`
	);
	const inline = session.command === 'build' && config.kit.output.bundleStrategy === 'inline';

	return [
		session.command === 'serve' ? "import '/@vite/client';" : '',
		`import { run } from ${literal(CLIENT_CORE)};`,
		...hooks.map((file, i) => `import * as hooks${i} from ${literal(session.path(file))};`),
		...matchers.map(
			([, file], i) => `import { match as match${i} } from ${literal(session.path(file))};`
		),
		...features.map(({ file }, i) => `import { feature as feature${i} } from ${literal(file)};`),
		'const app = {',
		features.length > 0 ? `features: [${featureValues}],` : '',
		`version: ${literal(config.kit.version.name)},`,
		`nodes: ${nodeList(session, nodes.length)},`,
		`routes: ${onServer ? '{}' : routeTableCode(session)},`,
		`serverLoads: ${literal(serverLoads)},`,
		`matchers: {${matchers.map(([name], i) => `${literal(name)}: match${i}`)}},`,
		`hooks: {${hooks.map((_, i) => `...hooks${i}`)}}`,
		'};',
		`${inline ? `${session.globalName}.` : 'export const '}start = (element, revive) => run(app, element, revive);`
	].join('\n');
}
