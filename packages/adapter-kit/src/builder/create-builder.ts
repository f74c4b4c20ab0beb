import { existsSync, mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { scriptLiteral } from '@kitlib/http/escape';
import { parseRouteId, routePattern, visibleSegments } from '@kitlib/router-core';
import type { BuildDescription, BuiltRoute } from '../build-description.js';
import { addComposedNames } from './composed-names.js';
import { compress } from './compress.js';
import { copy, writeFile } from '../files/index.js';
import { instrument } from './instrument.js';
import { createLogger } from './logger.js';
import { removeOutput } from './remove-output.js';
import type { Builder, RouteDefinition } from '../types.js';

function toDefinition({
	id,
	pageMethods,
	endpointMethods,
	prerender,
	config,
	guards,
	socket,
	bodyLimit
}: BuiltRoute): RouteDefinition {
	return {
		id,
		api: { methods: endpointMethods },
		page: { methods: pageMethods },
		methods: [...new Set([...pageMethods, ...endpointMethods])],
		pattern: routePattern(id),
		segments: visibleSegments(id).map((content) => ({
			content,
			dynamic: content.includes('['),
			rest: parseRouteId(content).params.some((param) => param.rest)
		})),
		prerender,
		config,
		guarded: !!guards?.length,
		socket: !!socket,
		bodyLimit
	};
}

/** Makes the Builder of a build. */
export function createBuilder(build: BuildDescription): Builder {
	const { config, directories } = build;
	const { appDir, outDir, paths } = config.kit;
	const routes = build.routes.map(toDefinition);
	const dynamic = routes.filter(({ prerender }) => prerender !== true);
	const log = createLogger(build.verbose);

	const generateManifest: Builder['generateManifest'] = ({
		relativePath,
		routes: chosen = dynamic
	}) => {
		const ids = new Set(chosen.map(({ id }) => id));
		// Keep the build's matching order, whatever order the adapter lists the routes in.
		const routeIds = routes.map(({ id }) => id).filter((id) => ids.has(id));
		return build.generateManifest({ relativePath, routeIds });
	};

	return {
		log,
		config,
		prerendered: build.prerendered,
		routes,
		reroutes: build.reroutes ?? false,
		env: build.env ?? {},
		rimraf: (directory) => removeOutput(directory, build),
		mkdirp: (directory) => void mkdirSync(directory, { recursive: true }),
		copy,
		compress,
		instrument,
		generateManifest,

		writeClient(destination) {
			const names = copy(directories.client, destination, { filter: (name) => name !== '.vite' });
			return [...names, ...addComposedNames(destination, names)];
		},
		writePrerendered: (destination, { link } = {}) =>
			['pages', 'dependencies'].flatMap((name) =>
				copy(join(directories.prerendered, name), destination, { link })
			),
		writeServer: (destination) => copy(directories.server, destination),
		getBuildDirectory: (name) => join(outDir, name),
		getClientDirectory: () => directories.client,
		getServerDirectory: () => directories.server,
		getAppPath: () => `${paths.base}/${appDir}`.slice(1),
		hasServerInstrumentationFile: () =>
			existsSync(join(directories.server, 'instrumentation.server.js')),

		async generateFallback(destination) {
			const html = await build.renderFallback();
			if (existsSync(destination))
				log.warn(`The fallback page replaces ${destination}. Another name would keep both.`);
			writeFile(destination, html);
		},
		generateEnvModule() {
			const folder = join(directories.prerendered, 'dependencies', appDir);
			for (const [name, code] of build.envFiles ?? []) writeFile(join(folder, name), code);
			if (!build.publicEnv) return;
			writeFile(
				join(folder, 'env.js'),
				`export const env=${build.publicEnvScript ?? scriptLiteral(build.publicEnv)}`
			);
		},
		findServerAssets(chosen) {
			const ids = new Set(chosen.map(({ id }) => id));
			const own = build.routes.flatMap(({ id, serverAssets = [] }) =>
				ids.has(id) ? serverAssets : []
			);
			return [...new Set([...own, ...(build.serverAssets ?? [])])];
		},
		async createEntries(describe) {
			const made = new Set<string>();
			for (const [i, route] of dynamic.entries()) {
				const { id, filter, complete } = describe(route);
				if (made.has(id)) continue;
				made.add(id);
				const group = [route, ...dynamic.slice(i + 1).filter((other) => filter(other))];
				await complete({
					generateManifest: ({ relativePath }) => generateManifest({ relativePath, routes: group })
				});
			}
		}
	};
}
