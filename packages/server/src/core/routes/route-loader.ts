import { byteSizeOf, type MaybePromise } from '@kitlib/http';
import type { PageLevels } from '@kitlib/load';
import { composeForRoute, type AppExtensions, type ComposedHooks } from '../compose.js';
import { PageFiles } from '../document/page-files.js';
import type { ServerContext } from '../extension.js';
import type { CoreOptions } from '../options.js';
import type {
	CoreEndpoint,
	CoreNode,
	CoreRoute,
	CoreServerModule,
	CoreUniversalModule,
	LoadedPage,
	LoadedRoute
} from './types.js';

/** Some layouts and the page or error page inside them, with all that depends on those nodes alone. */
export interface NodeChain extends LoadedPage {
	indexes: Array<number | null>;
	files: PageFiles;
	/** The nodes' components. The first render loads them. */
	components?: unknown[];
}

/** The page of a route. */
export interface PreparedPage extends NodeChain {
	levels: PageLevels;
}

/** A route with its modules loaded, and the extensions' hooks for it joined. */
export interface PreparedRoute extends LoadedRoute {
	page: PreparedPage | undefined;
	wrappers: ComposedHooks;
}

type Nodes = LoadedPage['nodes'];

/** The innermost value of a page option. A universal module wins over the server module beside it. */
function inherit<Name extends keyof CoreUniversalModule>(
	nodes: Nodes,
	name: Name
): (CoreUniversalModule | CoreServerModule)[Name] | undefined {
	const values = nodes.map((node) => node?.universal?.[name] ?? node?.server?.[name]);
	return values.findLast((value) => value != null);
}

function innermostLimit(nodes: Nodes): number | undefined {
	for (const node of nodes.toReversed()) {
		const limit = node?.server?.bodyLimit;
		if (limit != null)
			return byteSizeOf(limit, `The bodyLimit of ${node?.serverFile ?? 'a route'}`);
	}
}

/** Keeps what `make` gives once it has succeeded. After a failure, the next request tries again. */
function remember<Key, Value>(
	known: Map<Key, Value>,
	key: Key,
	make: () => Promise<Value>
): MaybePromise<Value> {
	return (
		known.get(key) ??
		make().then((made) => {
			// Several first requests may have loaded it at once. They must all use the same one.
			const value = known.get(key) ?? made;
			known.set(key, value);
			return value;
		})
	);
}

/** Loads a route's modules when a request first needs them, and keeps what follows from them. */
export class RouteLoader {
	#options: CoreOptions;
	#extensions: AppExtensions;
	#server: ServerContext;
	#routes = new Map<CoreRoute, PreparedRoute>();
	#chains = new Map<string, NodeChain>();

	constructor(options: CoreOptions, extensions: AppExtensions, server: ServerContext) {
		this.#options = options;
		this.#extensions = extensions;
		this.#server = server;
	}

	route(definition: CoreRoute): MaybePromise<PreparedRoute> {
		return remember(this.#routes, definition, async () => {
			const [page, endpoint] = await Promise.all([
				definition.page && this.#page(definition.page),
				definition.endpoint?.()
			]);
			this.#server.checkExports(endpoint, definition.endpointFile, 'endpoint');
			const route = {
				definition,
				page,
				endpoint,
				bodyLimits: await this.#bodyLimits(definition, page, endpoint),
				trailingSlash: page?.trailingSlash ?? endpoint?.trailingSlash ?? 'never',
				option: (name: string) => page?.option(name) ?? (endpoint && Reflect.get(endpoint, name))
			};
			return { ...route, wrappers: await composeForRoute(this.#extensions, route, this.#server) };
		});
	}

	/** The nodes at these indexes. The last is a page or an error page, and the others are layouts. */
	chain(indexes: Array<number | null>): MaybePromise<NodeChain> {
		return remember(this.#chains, indexes.join(), async () => {
			const nodes = await Promise.all(
				indexes.map((index, i) => this.#node(index, i === indexes.length - 1 ? 'page' : 'layout'))
			);
			return {
				indexes,
				nodes,
				ssr: inherit(nodes, 'ssr') ?? true,
				csr: inherit(nodes, 'csr') ?? true,
				trailingSlash: inherit(nodes, 'trailingSlash') ?? 'never',
				config: Object.assign(
					{},
					...nodes.flatMap((node) => [node?.universal?.config, node?.server?.config])
				),
				// The modules have more exports than the core's types list.
				option: (name) => inherit(nodes, name as keyof CoreUniversalModule),
				files: new PageFiles(this.#options.client, nodes)
			};
		});
	}

	async #page(levels: PageLevels): Promise<PreparedPage> {
		return { ...(await this.chain(levelsOf(levels))), levels };
	}

	async #node(index: number | null, kind: 'page' | 'layout'): Promise<CoreNode | undefined> {
		const node = index === null ? undefined : await this.#options.nodes?.[index]?.();
		this.#server.checkExports(node?.universal, node?.universalFile, kind);
		this.#server.checkExports(node?.server, node?.serverFile, `${kind}.server`);
		return node;
	}

	async #bodyLimits(
		definition: CoreRoute,
		page: LoadedPage | undefined,
		endpoint: CoreEndpoint | undefined
	): Promise<LoadedRoute['bodyLimits']> {
		const above = await Promise.all(
			(definition.endpointLayouts ?? []).map((index) => this.#node(index, 'layout'))
		);
		const own = { server: endpoint, serverFile: definition.endpointFile };
		const limits = {
			page: innermostLimit(page?.nodes ?? []),
			endpoint: innermostLimit([...above, own])
		};
		return (limits.page ?? limits.endpoint) === undefined ? undefined : limits;
	}
}

/** The indexes of a page's nodes, from the root layout to the page itself. */
export function levelsOf({ layouts, leaf }: PageLevels): Array<number | null> {
	return [...layouts, leaf];
}
