import { execFile } from 'node:child_process';
import { chmodSync, statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { listFiles } from '@kitlib/adapter-kit/files';

const FOLDER = 'compile-cache';

/** A smaller file is compiled as fast as its cache is read. */
const LARGE_FILE = 20_000;

/** Node uses a cache only in a process where all of these are the same. Elsewhere, switching it on would only cost time. */
const IDENTITY = '[process.version, process.arch, process.getuid?.()].join()';

/**
 * Compiles the files on its standard input, and runs none of them: each import is refused
 * after its file has been compiled, as it asks for a name that no file exports.
 */
const COMPILER = `import { readFileSync } from 'node:fs';
import { enableCompileCache, registerHooks } from 'node:module';
const { directory, files } = JSON.parse(readFileSync(0, 'utf8'));
enableCompileCache({ directory, portable: true });
registerHooks({
	resolve: (id, context, next) =>
		next(context.parentURL.startsWith('data:') || id.startsWith('data:') ? id : 'node:path', context)
});
for (const file of files) {
	const code = 'import { "no such name" as none } from ' + JSON.stringify(file);
	await import('data:text/javascript,' + encodeURIComponent(code)).catch(() => {});
}
console.log(${IDENTITY});`;

/** Versions of Node before 24.12 tie a cache to the folder's path, which a deploy changes. */
function hasPortableCache(): boolean {
	const [major = 0, minor = 0] = process.versions.node.split('.').map(Number);
	return (
		!process.versions.bun && !process.versions.deno && (major > 24 || (major === 24 && minor >= 12))
	);
}

/**
 * Saves V8's compiled form of the large files in `out/server`. Returns the code that switches
 * the cache on from a module in `out`, or an empty string if there is no cache.
 */
export async function writeCompileCache(out: string): Promise<string> {
	if (!hasPortableCache()) return '';
	const [server, directory] = [resolve(out, 'server'), resolve(out, FOLDER)];
	const files = listFiles(server)
		.map((name) => join(server, name))
		.filter((file) => file.endsWith('.js') && statSync(file).size >= LARGE_FILE)
		.map((file) => pathToFileURL(file).href);
	// The options of the build, such as a larger heap, would make a cache that the server cannot use.
	const env = { ...process.env, NODE_OPTIONS: undefined, NODE_COMPILE_CACHE: undefined };
	const compiling = promisify(execFile)(process.execPath, ['--input-type=module', '-e', COMPILER], {
		env
	});
	// eslint-disable-next-line @typescript-eslint/no-non-null-assertion -- `execFile` always gives its child a pipe.
	compiling.child.stdin!.end(JSON.stringify({ directory, files }));
	const identity = (await compiling).stdout.trim();

	const saved = listFiles(directory);
	if (saved.length === 0) return '';
	// Node lets only the owner read them, which would fail a deploy by another user.
	for (const name of saved) chmodSync(join(directory, name), 0o644);
	return `if (${IDENTITY} === ${JSON.stringify(identity)})
	process.getBuiltinModule('node:module').enableCompileCache({ directory: import.meta.dirname + '/${FOLDER}', portable: true });
`;
}
