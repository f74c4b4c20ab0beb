import { existsSync, readFileSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { join } from 'node:path';
import { rolldown, type InputOptions } from 'rolldown';
import { importPath, toPosix, writeFile } from './files.js';
import type { Builder, CompressOptions } from './types.js';

/** The options of {@link bundleServer}. */
export interface BundleOptions {
	/** Where the bundle goes. Its `index.js` is the entry. */
	out: string;
	/** The file of the adapter's own run-time code. The entry exports all that it does. */
	runtime: string;
	/** The packages to leave as imports. The project's production dependencies by default. */
	external?: string[];
	/** Export conditions to try before those of Node. */
	conditions?: string[];
	/** Has the last word on the bundler's options. */
	adjust?: (options: InputOptions) => InputOptions;
}

/** The packages that will be installed where the app runs, by name. kitlib's own are always bundled. */
export function productionDependencies(root: string = process.cwd()): Record<string, string> {
	const file = join(root, 'package.json');
	const manifest = existsSync(file)
		? JSON.parse(readFileSync(file, 'utf8').replace(/^\uFEFF/, ''))
		: {};
	const all = Object.entries<string>({
		...manifest.dependencies,
		...manifest.optionalDependencies
	});
	return Object.fromEntries(
		all.filter(([name]) => !name.startsWith('@kitlib/') && name !== '@sveltejs/kit')
	);
}

/**
 * Bundles the server with its development dependencies. The entry exports `Server`, `manifest`,
 * `base` and `prerendered` (the paths), and whatever `runtime` exports.
 */
export async function bundleServer(builder: Builder, options: BundleOptions): Promise<void> {
	const {
		out,
		runtime,
		external = Object.keys(productionDependencies()),
		conditions = []
	} = options;
	const folder = builder.getBuildDirectory('bundle');
	const relativePath = importPath(folder, builder.getServerDirectory());
	builder.rimraf(folder);
	const lines = [
		`export * from ${JSON.stringify(toPosix(runtime))};`,
		`export * from ${JSON.stringify(`${relativePath}/index.js`)};`,
		`export const manifest = ${builder.generateManifest({ relativePath })};`,
		`export const base = ${JSON.stringify(builder.config.kit.paths.base)};`,
		`export const prerendered = ${JSON.stringify(builder.prerendered.paths)};`
	];
	writeFile(join(folder, 'index.js'), lines.join('\n'));

	const input: InputOptions = {
		input: join(folder, 'index.js'),
		platform: 'node',
		external: (id) =>
			isBuiltin(id) || external.some((name) => id === name || id.startsWith(`${name}/`)),
		resolve: { conditionNames: [...conditions, 'node', 'production'] },
		checks: { pluginTimings: false }
	};
	const bundle = await rolldown(options.adjust?.(input) ?? input);
	try {
		await bundle.write({
			dir: out,
			format: 'esm',
			sourcemap: true,
			entryFileNames: 'index.js',
			chunkFileNames: 'chunks/[name]-[hash].js'
		});
	} finally {
		await bundle.close();
	}
}

/** Writes the `client` and `prerendered` folders that `startApp` reads. */
export async function writeServedFiles(
	builder: Builder,
	out: string,
	precompress: boolean | CompressOptions
): Promise<void> {
	const { base } = builder.config.kit.paths;
	builder.writeClient(join(out, 'client', base));
	builder.writePrerendered(join(out, 'prerendered', base));
	if (!precompress) return;
	for (const name of ['client', 'prerendered']) {
		await builder.compress(join(out, name), precompress === true ? {} : precompress);
	}
}
