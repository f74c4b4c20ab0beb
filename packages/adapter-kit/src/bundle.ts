import { existsSync, readFileSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { join } from 'node:path';
import { build, type OutputOptions, type Plugin } from 'rolldown';
import { importPath, toPosix, writeFile } from './files.js';
import type { Builder, CompressOptions } from './types.js';

/** What a bundle leaves out, and how it resolves the rest. */
export interface BundleOptions {
	/** The packages to leave as imports. The project's production dependencies by default. */
	external?: string[];
	/** Export conditions to try before those of Node. */
	conditions?: string[];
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
 * Writes a module for a bundler to start from, and gives its file. It exports `Server`, `loadHooks`,
 * `manifest`, `base`, `prerendered` (the paths), and whatever the file `runtime` exports.
 */
export function writeServerEntry(builder: Builder, runtime: string): string {
	const folder = builder.getBuildDirectory('bundle');
	const relativePath = importPath(folder, builder.getServerDirectory());
	const lines = [
		`export * from ${JSON.stringify(toPosix(runtime))};`,
		`export * from ${JSON.stringify(`${relativePath}/index.js`)};`,
		`export const manifest = ${builder.generateManifest({ relativePath })};`,
		`export const base = ${JSON.stringify(builder.config.kit.paths.base)};`,
		`export const prerendered = ${JSON.stringify(builder.prerendered.paths)};`
	];
	writeFile(join(folder, 'index.js'), lines.join('\n'));
	return join(folder, 'index.js');
}

async function bundle(
	input: string,
	output: OutputOptions,
	options: BundleOptions & { plugins?: Plugin[] }
): Promise<void> {
	const { external = Object.keys(productionDependencies()), conditions = [], plugins } = options;
	await build({
		input,
		plugins,
		platform: 'node',
		external: (id) =>
			isBuiltin(id) ||
			/^bun(:|$)/.test(id) ||
			external.some((name) => id === name || id.startsWith(`${name}/`)),
		resolve: { conditionNames: [...conditions, 'node', 'production'] },
		checks: { pluginTimings: false },
		output: { format: 'esm', sourcemap: true, ...output }
	});
}

/** Bundles the server into the folder `out`, whose `index.js` exports what {@link writeServerEntry} says. */
export function bundleServer(
	builder: Builder,
	options: BundleOptions & { out: string; runtime: string }
): Promise<void> {
	const output = {
		dir: options.out,
		entryFileNames: 'index.js',
		chunkFileNames: 'chunks/[name]-[hash].js'
	};
	return bundle(writeServerEntry(builder, options.runtime), output, options);
}

/** Bundles one module into one file. `footer` is code to add inside the module's own scope. */
export function bundleModule(
	input: string,
	file: string,
	options: BundleOptions & { footer?: string } = {}
): Promise<void> {
	const addFooter: Plugin = {
		name: 'footer',
		transform(code, id) {
			if (this.getModuleInfo(id)?.isEntry)
				return { code: `${code}\n;${options.footer ?? ''}`, map: null };
		}
	};
	return bundle(input, { file, codeSplitting: false }, { ...options, plugins: [addFooter] });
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
