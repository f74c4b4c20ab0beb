import { statSync } from 'node:fs';
import { basename, join, posix, relative } from 'node:path';
import { listFiles, realPath, toPosix } from '@kitlib/adapter-kit/files';
import { buildRouteTree, parseRouteId, resemblesGuard, type RouteTree } from '@kitlib/router-core';
import type { AppConfig } from '../config/types.js';

/** The files of an app. Their paths are relative to its root, with forward slashes. */
export interface Project extends RouteTree {
	hooks: { client?: string; server?: string; universal?: string };
	/** The matchers that routes use, by name. */
	matchers: Record<string, string>;
	/** The ids of the route folders that hold each module of remote functions, by its real and absolute path. */
	remoteFolders: Record<string, string[]>;
	/** The files among the routes that have almost a guard's name. */
	nearGuards: string[];
	serviceWorker?: string;
	instrumentation?: string;
	/** `src/env.js`, if `experimental.explicitEnvironmentVariables` is on. */
	variables?: string;
	/** The static files. Their paths are relative to the static folder. */
	assets: string[];
}

function findMatchers({ kit }: AppConfig, tree: RouteTree, folder: string): Project['matchers'] {
	const files = listFiles(kit.files.params);
	const matchers: Project['matchers'] = {};
	for (const { id } of tree.routes) {
		for (const { matcher } of parseRouteId(id).params) {
			if (!matcher) continue;
			const [file, other] = kit.moduleExtensions
				.map((extension) => matcher + extension)
				.filter((name) => files.includes(name));
			if (!file)
				throw new Error(
					`Route ${id} needs a matcher named "${matcher}". Export \`match\` from ${folder}/${matcher}.js.`
				);
			if (other)
				throw new Error(`${folder}/${file} and ${folder}/${other} do the same job. Remove one.`);
			matchers[matcher] = `${folder}/${file}`;
		}
	}
	return matchers;
}

function findRemoteFolders({ kit }: AppConfig, files: string[]): Project['remoteFolders'] {
	const folders: Project['remoteFolders'] = {};
	for (const file of files.filter((name) => /\.remote\.[^/]+$/.test(name))) {
		const real = realPath(join(kit.files.routes, file));
		folders[real] = [...(folders[real] ?? []), posix.dirname(`/${file}`)];
	}
	return folders;
}

/** Warnings for files such as `page.js`, which would be route files if their names started with `+`. */
export function findMissingPlusSigns({ kit, extensions }: AppConfig, root: string): string[] {
	const names = ['page', 'layout', 'error'].flatMap((stem) =>
		extensions.map((extension) => stem + extension)
	);
	for (const stem of ['page', 'page.server', 'layout', 'layout.server', 'server', 'hooks.server']) {
		names.push(...kit.moduleExtensions.map((extension) => stem + extension));
	}
	const files = new Set(listFiles(kit.files.routes, (name) => name !== 'node_modules'));
	return [...files]
		.filter((file) => names.includes(basename(file)) && !files.has(file.replace(/[^/]+$/, '+$&')))
		.map(
			(file) =>
				`${toPosix(relative(root, join(kit.files.routes, file)))} is no route file. Did you mean +${basename(file)}?`
		);
}

/** Finds the file of a module. `stem` may have no extension, or be a folder with an `index` file. */
export function findEntry(
	{ kit: { moduleExtensions } }: AppConfig,
	root: string,
	stem: string
): string | undefined {
	const candidates = ['', ...moduleExtensions].map((extension) => stem + extension);
	candidates.push(...moduleExtensions.map((extension) => join(stem, `index${extension}`)));
	const found = candidates.find((file) => statSync(file, { throwIfNoEntry: false })?.isFile());
	return found && toPosix(relative(root, found));
}

/** Finds an app's routes, hooks, matchers and static files. */
export function scanProject(config: AppConfig, root: string): Project {
	const { files, moduleExtensions, router, experimental } = config.kit;
	const local = (path: string): string => toPosix(relative(root, path));
	const entry = (stem: string): string | undefined => findEntry(config, root, stem);

	const routeFiles = listFiles(files.routes, (name) => name !== 'node_modules');
	const tree = buildRouteTree(routeFiles, {
		directory: local(files.routes),
		extensions: config.extensions,
		moduleExtensions
	});
	const serverFile =
		tree.nodes.find((node) => node.server)?.server ??
		tree.routes.find((route) => route.endpoint)?.endpoint ??
		Object.values(tree.guards)[0];
	if (router.type === 'hash' && serverFile) {
		throw new Error(
			`${serverFile} needs a server, which never sees the route when router.type is "hash".`
		);
	}
	const instrumentation = entry(join(files.src, 'instrumentation.server'));
	if (instrumentation && !experimental.instrumentation.server) {
		throw new Error(
			`${instrumentation} would not run. Set experimental.instrumentation.server in the config.`
		);
	}
	return {
		...tree,
		instrumentation,
		variables: experimental.explicitEnvironmentVariables
			? entry(join(files.src, 'env'))
			: undefined,
		hooks: {
			client: entry(files.hooks.client),
			server: entry(files.hooks.server),
			universal: entry(files.hooks.universal)
		},
		matchers: findMatchers(config, tree, local(files.params)),
		remoteFolders: findRemoteFolders(config, routeFiles),
		nearGuards: routeFiles
			.filter((file) => resemblesGuard(file, { extensions: config.extensions, moduleExtensions }))
			.map((file) => local(join(files.routes, file))),
		serviceWorker: entry(files.serviceWorker),
		assets: listFiles(files.assets)
	};
}
