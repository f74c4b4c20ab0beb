import { isBuiltin } from 'node:module';
import { join } from 'node:path';
import { build, type OutputOptions, type Plugin } from 'rolldown';
import type { Builder } from '../types.js';
import { productionDependencies } from './dependencies.js';
import { INSTRUMENTATION, writeServerEntry, type EntryOptions } from './server-entry.js';

/** What a bundle leaves out, and how it resolves the rest. */
export interface BundleOptions {
	/** The packages to leave as imports. The project's production dependencies by default. */
	external?: string[];
	/** Export conditions to try before those of Node. */
	conditions?: string[];
	/** Set this if the runtime is not Node: everything is bundled, and Node's own modules are an error. */
	edge?: boolean;
}

async function bundle(
	input: string | string[],
	output: OutputOptions,
	options: BundleOptions & { plugins?: Plugin[] }
): Promise<void> {
	const {
		edge,
		external = edge ? [] : Object.keys(productionDependencies()),
		conditions = [],
		plugins
	} = options;
	await build({
		input,
		plugins,
		// Code that the entry shares with the routes stays in the entry's file, because each extra file slows the start.
		preserveEntrySignatures: 'chunkFileNames' in output ? 'allow-extension' : undefined,
		platform: edge ? 'browser' : 'node',
		external: (id) =>
			(edge ? id === 'node:async_hooks' : isBuiltin(id)) ||
			// Bun's built-in modules, and the two optional addons of `ws`.
			/^(bun(:|$)|bufferutil$|utf-8-validate$)/.test(id) ||
			external.some((name) => id === name || id.startsWith(`${name}/`)),
		resolve: {
			conditionNames: [
				...conditions,
				...(edge ? ['edge-light', 'worker', 'browser'] : ['node']),
				'production'
			]
		},
		onLog(level, log, print) {
			if (!edge || log.code !== 'UNRESOLVED_IMPORT') return print(level, log);
			throw new Error(`An edge function cannot import "${log.exporter}", which ${log.id} does.`);
		},
		checks: { pluginTimings: false },
		// V8 reads a file of pure ASCII faster, and keeps it in half the memory.
		output: {
			format: 'esm',
			charset: 'ascii',
			sourcemap: true,
			comments: { jsdoc: false },
			...output
		}
	});
}

/** Bundles the server into the folder `out`, whose `index.js` exports what {@link writeServerEntry} says. */
export function bundleServer(
	builder: Builder,
	options: BundleOptions & EntryOptions & { out: string }
): Promise<void> {
	const output = {
		dir: options.out,
		entryFileNames: '[name].js',
		chunkFileNames: 'chunks/[name]-[hash].js'
	};
	const routes = options.routes?.map(({ id }) => id).join(', ');
	const input = [writeServerEntry(builder, options)];
	if (builder.hasServerInstrumentationFile())
		input.push(join(builder.getServerDirectory(), INSTRUMENTATION));
	return bundle(input, output, options).catch((cause) => {
		throw new Error(
			`Could not bundle the server${routes ? ` for ${routes}` : ''}: ${cause.message}`,
			{ cause }
		);
	});
}

/**
 * Code that imports, as `app`, the server that {@link bundleServer} wrote to `folder`. It runs the
 * instrumentation first, so that it can patch what the app imports.
 */
export function importAppCode(builder: Builder, folder: string): string {
	const imports = (builder.hasServerInstrumentationFile() ? [INSTRUMENTATION] : []).map(
		(file) => `await import('${folder}/${file}');\n`
	);
	return `${imports.join('')}const app = await import('${folder}/index.js');`;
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
