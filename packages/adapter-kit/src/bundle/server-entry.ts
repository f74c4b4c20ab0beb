import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { importPath, toPosix, writeFile } from '../files/index.js';
import type { Builder, RouteDefinition } from '../types.js';

/** The name of the built `instrumentation.server` file, which must run before the app loads. */
export const INSTRUMENTATION = 'instrumentation.server.js';

/** The options of {@link writeServerEntry}. */
export interface EntryOptions {
	/** The file of the adapter's own run-time code. */
	runtime: string;
	/** The routes to include. By default these are all routes that are not wholly prerendered. */
	routes?: RouteDefinition[];
	/** Whether the files that `read` needs become modules, for a function that has no files of its own. */
	embed?: boolean;
}

/**
 * Writes a module for a bundler to start from, and gives its file. It exports the members of a
 * `BuiltApp`, and whatever the file `runtime` exports.
 */
export function writeServerEntry(
	builder: Builder,
	{ runtime, routes, embed }: EntryOptions
): string {
	const folder = builder.getBuildDirectory('bundle');
	const relativePath = importPath(folder, builder.getServerDirectory());
	const embedded = (embed ? builder.findServerAssets(routes ?? builder.routes) : []).map(
		(file, i) => {
			const bytes = readFileSync(join(builder.getServerDirectory(), file));
			writeFile(join(folder, `file-${i}.js`), `export default '${bytes.toString('base64')}';`);
			return `${JSON.stringify(file)}: () => import('./file-${i}.js')`;
		}
	);
	const lines = [
		builder.hasServerInstrumentationFile()
			? `import ${JSON.stringify(`${relativePath}/${INSTRUMENTATION}`)};`
			: '',
		`export const embedded = { ${embedded} };`,
		`export * from ${JSON.stringify(toPosix(runtime))};`,
		`export * from ${JSON.stringify(`${relativePath}/index.js`)};`,
		`export const manifest = ${builder.generateManifest({ relativePath, routes })};`,
		`export const base = ${JSON.stringify(builder.config.kit.paths.base)};`,
		`export const sockets = ${builder.routes.some(({ socket }) => socket)};`,
		`export const largestBody = ${builder.routes.reduce((most, { bodyLimit = 0 }) => Math.max(most, bodyLimit), 0)};`,
		`export const prerendered = ${JSON.stringify(builder.prerendered.paths)};`
	];
	writeFile(join(folder, 'index.js'), lines.join('\n'));
	return join(folder, 'index.js');
}
