import { posix } from 'node:path';
import type { BuildOptions, RenderBuiltAssetUrl, UserConfig } from 'vite';
import { isBuiltIn } from '../codegen/client.js';
import {
	CLIENT_ENTRY,
	clientNode,
	INSTRUMENTATION_ENTRY,
	SERVER_ENTRY,
	serverNode
} from '../codegen/ids.js';
import type { Session } from '../session.js';

/** The name of an endpoint's file in the built server, by the index of its route. */
export const endpointEntry = (index: number): string => `endpoints/${index}`;

/** The file of a module of remote functions in the built server. */
export const remoteEntry = (id: string): string => `remotes/${id}.js`;

/** The name of a guard's file in the built server. */
export function guardEntry({ project }: Session, file: string): string {
	return `guards/${Object.values(project.guards).indexOf(file)}`;
}

function serverInputs(session: Session): Record<string, string> {
	const { nodes, routes, guards, matchers, instrumentation } = session.project;
	return Object.fromEntries([
		['index', SERVER_ENTRY],
		...(instrumentation ? [['instrumentation.server', INSTRUMENTATION_ENTRY]] : []),
		...nodes.map((_, index) => [`nodes/${index}`, serverNode(index)]),
		...routes.flatMap(({ endpoint }, index) =>
			endpoint ? [[endpointEntry(index), session.path(endpoint)]] : []
		),
		...Object.values(guards).map((file) => [guardEntry(session, file), session.path(file)]),
		...Object.entries(matchers).map(([name, file]) => [`matchers/${name}`, session.path(file)])
	]);
}

/** The absolute path or URL that built files are served under, with a final slash. */
export function assetsBase({ config: { kit } }: Session): string {
	return `${kit.paths.assets || kit.paths.base}/`;
}

/** Both builds use the same names for assets, so that a URL from the server leads to a file of the client. */
function assetFileNames({ config }: Session): string {
	return `${config.kit.appDir}/immutable/assets/[name].[hash][extname]`;
}

/** The URL of a file as a stylesheet sees it. In a server's build, Vite makes no relative URLs itself. */
function fromStylesheet(session: Session, file: string): string {
	const path = posix.relative(posix.dirname(assetFileNames(session)), file);
	return path.startsWith('../') ? path : `./${path}`;
}

/** How built code and styles refer to a built file. */
function builtUrls(session: Session): RenderBuiltAssetUrl {
	const { output, paths } = session.config.kit;
	return (file, { ssr, hostType }) => {
		const absolute = assetsBase(session) + file;
		const inline = output.bundleStrategy === 'inline';
		const relative = !inline && (paths.relative || paths.assets);
		// A stylesheet that only the server imports is still read by the browser.
		if (ssr) return relative && hostType === 'css' ? fromStylesheet(session, file) : absolute;
		if (relative) return { relative: true };
		if (!inline || hostType !== 'js') return absolute;
		// An inlined script has no URL of its own, so it gets the prefix from the page's global.
		const global = session.globalName;
		return { runtime: `(${global}.assets??${global}.base)+${JSON.stringify(`/${file}`)}` };
	};
}

function serverOptions(session: Session, given: UserConfig, rolldown: boolean): BuildOptions {
	return {
		outDir: session.output('server'),
		ssr: true,
		ssrEmitAssets: true,
		emitAssets: true,
		copyPublicDir: false,
		reportCompressedSize: false,
		target: 'es2022',
		cssMinify: given.build?.cssMinify ?? given.build?.minify !== false,
		rollupOptions: {
			input: serverInputs(session),
			preserveEntrySignatures: 'strict',
			// The rest of the build runs in this one's hooks, which Rolldown would report as slow.
			...(rolldown && { checks: { pluginTimings: false } }),
			output: {
				format: 'es',
				entryFileNames: '[name].js',
				chunkFileNames: 'chunks/[name].js',
				assetFileNames: assetFileNames(session)
			}
		}
	};
}

function clientOptions(session: Session, given: UserConfig, rolldown: boolean): BuildOptions {
	const { appDir, output } = session.config.kit;
	const split = output.bundleStrategy === 'split';
	const extension = output.preloadStrategy === 'preload-mjs' ? 'mjs' : 'js';
	const nodes = split
		? session.project.nodes.flatMap((_, index) =>
				isBuiltIn(session, index) ? [] : [[`nodes/${index}`, clientNode(index)]]
			)
		: [];
	const oneFile = rolldown ? { codeSplitting: false } : { inlineDynamicImports: true };
	return {
		outDir: session.output('client'),
		ssr: false,
		cssCodeSplit: split,
		modulePreload: split && (given.build?.modulePreload ?? { polyfill: false }),
		reportCompressedSize: given.build?.reportCompressedSize ?? false,
		rollupOptions: {
			input: {
				[split ? 'entry/start' : 'bundle']: CLIENT_ENTRY,
				...Object.fromEntries(nodes)
			},
			preserveEntrySignatures: 'strict',
			output: {
				format: output.bundleStrategy === 'inline' ? 'iife' : 'es',
				entryFileNames: `${appDir}/immutable/[name].[hash].${extension}`,
				// Chunks have no names, because an ad blocker may block a file with a name such as "banner".
				chunkFileNames: `${appDir}/immutable/chunks/[hash].${extension}`,
				assetFileNames: assetFileNames(session),
				...(!split && oneFile)
			}
		}
	};
}

/**
 * The config of the server's build or the client's. It is all at the top level, as that is where
 * other plugins look for `build.ssr` and `build.outDir`.
 */
export function buildConfig(session: Session, given: UserConfig, rolldown: boolean): UserConfig {
	const { appDir, paths } = session.config.kit;
	const options = session.buildTarget === 'server' ? serverOptions : clientOptions;
	const workerFiles = `${appDir}/immutable/workers/[name].[hash].js`;
	return {
		base: paths.relative || paths.assets ? './' : assetsBase(session),
		build: { manifest: given.build?.manifest || true, ...options(session, given, rolldown) },
		experimental: { renderBuiltUrl: builtUrls(session) },
		worker: {
			rollupOptions: {
				output: {
					entryFileNames: workerFiles,
					chunkFileNames: workerFiles,
					assetFileNames: assetFileNames(session)
				}
			}
		}
	};
}
