import { existsSync, readdirSync } from 'node:fs';
import { basename, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Builder } from '@kitlib/adapter-kit';
import { importPath, writeFile } from '@kitlib/adapter-kit/files';
import { writeFileHashes, writeServerEntry } from '@kitlib/adapter-kit/bundle';
import { build, type BuildOptions } from 'esbuild';
import { ConfigError } from './config-error.js';
import type { FirebaseAdapterOptions } from './options.js';

/** A file of this name shows that the adapter wrote a folder, and so may empty it. */
const MARK = 'kitlib-output.txt';

// CommonJS code in an ES module bundle still expects these names to exist.
const COMMONJS_NAMES =
	"import { createRequire as kitlibRequire } from 'node:module';" +
	'const require = kitlibRequire(import.meta.url), __dirname = import.meta.dirname, __filename = import.meta.filename;';

/** Throws unless a folder is missing, empty, or was written by an earlier build. */
export function assertOurs(directory: string, fix: string): void {
	if (
		!existsSync(directory) ||
		existsSync(join(directory, MARK)) ||
		readdirSync(directory).length === 0
	)
		return;
	const cause = `The server goes to ${directory}, which holds files that this adapter did not write. Remove them, or move the server:`;
	throw new ConfigError('OUTPUT_TAKEN', cause, fix);
}

/** What differs between a function's server and a container's. */
export interface ServerTarget {
	directory: string;
	/** The name of the module in `runtime/` that the bundle exports. */
	runtime: 'handler' | 'container';
	node: number;
	/** The packages that will be installed beside it. */
	external: string[];
}

async function bundle(
	builder: Builder,
	target: ServerTarget,
	adjust: FirebaseAdapterOptions['esbuildBuildOptions']
): Promise<string> {
	const entry = writeServerEntry(builder, {
		runtime: fileURLToPath(new URL(`./runtime/${target.runtime}.js`, import.meta.url))
	});
	const defaults: BuildOptions = {
		entryPoints: [entry],
		outfile: join(target.directory, 'server.mjs'),
		bundle: true,
		platform: 'node',
		format: 'esm',
		target: `node${target.node}`,
		conditions: ['production'],
		external: target.external,
		banner: { js: COMMONJS_NAMES },
		sourcemap: true,
		logLevel: 'error'
	};
	const options = { ...((await adjust?.({ ...defaults })) ?? defaults) };
	if (options.format === 'cjs') {
		if (options.outfile === defaults.outfile)
			options.outfile = join(target.directory, 'server.cjs');
		if (options.banner === defaults.banner) options.banner = undefined;
	}
	await build(options).catch((cause) => {
		const hint =
			'A package with native code cannot be bundled. List it in the dependencies that are installed beside the server.';
		throw new Error(`${cause.message}\n${hint}`, { cause });
	});
	if (options.outfile) return options.outfile;
	if (options.outdir) return join(options.outdir, basename(entry));
	throw new Error('The options that esbuildBuildOptions returns need an "outfile" or an "outdir".');
}

/**
 * Writes the bundled server with the files that it reads, and gives the path to import it by.
 * Those files include the prerendered pages, because Hosting sends `/about` to the server unless `cleanUrls` is on.
 */
export async function writeServerFolder(
	builder: Builder,
	target: ServerTarget,
	options: FirebaseAdapterOptions
): Promise<string> {
	const { directory } = target;
	const { base } = builder.config.kit.paths;
	builder.rimraf(directory);
	writeFile(join(directory, MARK), 'Each build empties this folder.\n');
	builder.writePrerendered(join(directory, 'prerendered', base));
	for (const file of builder.findServerAssets(builder.routes)) {
		builder.copy(join(builder.getServerDirectory(), file), join(directory, 'client', base, file));
	}
	writeFileHashes(directory);
	return importPath(directory, await bundle(builder, target, options.esbuildBuildOptions));
}
