import { existsSync, readFileSync } from 'node:fs';
import { join, relative, resolve } from 'node:path';
import { listFiles, toPosix } from '@kitlib/adapter-kit/files';
import type { CloudflareAdapterOptions } from '../options.js';

/** The modules that may declare jobs, from the project's root: those that import `cron` or `queue`. */
export function findJobFiles(src: string): string[] {
	const files = listFiles(src, (name) => name !== 'node_modules').filter((file) =>
		/(?<!\.(d|test|spec))\.m?[jt]s$/.test(file)
	);
	return files
		.map((file) => toPosix(relative('.', join(src, file))))
		.filter((file) =>
			/import\s+(?!type)[^;'"]*(\bcron\b|\bqueue\b|\*)[^;'"]*['"]@kitlib\/cloudflare-jobs['"]/.test(
				readFileSync(file, 'utf8')
			)
		);
}

/** The module whose exports the app adds to the worker, such as Durable Objects, if it has one. */
export function findExportsFile(
	{ exports }: CloudflareAdapterOptions,
	src: string
): string | undefined {
	if (exports && !existsSync(exports))
		throw new Error(`The option "exports" names ${exports}, which does not exist.`);
	return exports
		? resolve(exports)
		: ['ts', 'js'].map((extension) => join(src, `worker.server.${extension}`)).find(existsSync);
}

/** The name in the built server of the job file with this index. */
export const builtJobFile = (index: number): string => `jobs/${index}.js`;

/** The file of the built server that has the app's own exports. */
export const BUILT_EXPORTS = 'worker/exports.js';
