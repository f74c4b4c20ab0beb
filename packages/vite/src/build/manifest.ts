import type { Prerendered } from '@kitlib/adapter-kit';
import type { RouteNode } from '@kitlib/server';
import {
	lazy,
	member,
	merged,
	moduleAt,
	type Data,
	type SSRManifest
} from '@kitlib/server/binding';
import { manifestOf } from '../codegen/manifest.js';
import { printExpression } from '../codegen/print.js';
import { isBareComponent } from '../codegen/server-node.js';
import type { Session } from '../session.js';
import type { Bundle } from './bundle.js';
import type { ClientBuild } from './client-files.js';
import { endpointEntry, guardEntry, remoteEntry } from './environments.js';
import { assetsOf } from './server-chunks.js';

/** What a build has made so far. */
export interface BuildOutput {
	server: Bundle;
	client?: ClientBuild;
	prerendered?: Prerendered;
}

type InlineStyle = (assets: string) => string;

/** The stylesheets of a node that go into the page, each from its module in the built server. */
function inlineStylesOf(
	client: ClientBuild | undefined,
	index: number
): Data<RouteNode['inlineStyles']> {
	const styles = (client?.nodes[index]?.styles ?? []).flatMap((file) => {
		const module = client?.inlined.get(file);
		return module
			? [[file, member(moduleAt<{ default: InlineStyle }>(module), 'default')] as const]
			: [];
	});
	if (styles.length > 0) return lazy<Record<string, InlineStyle>>(() => Object.fromEntries(styles));
}

function builtNode(session: Session, { client }: BuildOutput, index: number): Data<RouteNode> {
	const file = `nodes/${index}.js`;
	const browserFiles = { ...client?.nodes[index], inlineStyles: inlineStylesOf(client, index) };
	if (!isBareComponent(session, index))
		return merged<RouteNode>(moduleAt<RouteNode>(file), browserFiles);
	const component = lazy<unknown>(() => member(moduleAt<{ default: unknown }>(file), 'default'));
	return { component, ...browserFiles };
}

/**
 * The manifest of a build, as the text of an expression. `relativePath` leads to the built server
 * from the file that will hold the text. With `routeIds`, the manifest has only those routes.
 */
export function manifestCode(
	session: Session,
	output: BuildOutput,
	relativePath: string,
	routeIds?: string[]
): string {
	const { binding, project, remotes } = session;
	const { server, client, prerendered } = output;
	const sizes = assetsOf([...server.chunks.values()]).map(
		(file) => [file, Buffer.byteLength(server.assets.get(file) ?? '')] as const
	);
	const manifest = manifestOf(session, {
		specifiers: {
			endpoint: (_, routeIndex) => `${endpointEntry(routeIndex)}.js`,
			guard: (file) => `${guardEntry(session, file)}.js`,
			matcher: (_, name) => `matchers/${name}.js`,
			remote: (_, id) => remoteEntry(id)
		},
		node: (index) => builtNode(session, output, index),
		client: client?.entry ?? null,
		assets: [...project.assets, ...(project.serviceWorker ? ['service-worker.js'] : [])],
		serverAssets: Object.fromEntries(sizes),
		prerendered,
		tracksEvents: remotes.size > 0 || server.uses(session.fileOf(binding.modules.getRequestEvent)),
		routeIds
	});
	const folder = relativePath.replace(/\/$/, '');
	return printExpression<SSRManifest>(manifest, (file) => `${folder}/${file}`);
}
