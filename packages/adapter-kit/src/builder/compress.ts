import { readFile, writeFile } from 'node:fs/promises';
import { availableParallelism } from 'node:os';
import { extname, join } from 'node:path';
import { promisify } from 'node:util';
import { brotliCompress, constants, gzip as gzipCompress } from 'node:zlib';
import { listFiles } from '../files/index.js';
import type { CompressOptions } from '../types.js';

const COMPRESSIBLE = [
	'html',
	'js',
	'mjs',
	'json',
	'css',
	'svg',
	'xml',
	'wasm',
	'txt',
	'md',
	'mdx',
	'webmanifest'
];

/** Brotli's highest quality takes seconds for each megabyte, so files larger than this get a lower one. */
const BEST_UP_TO = 2 * 1024 * 1024;

/** Writes a `.br` and a `.gz` beside each text file in a folder. */
export async function compress(
	directory: string,
	{ brotli = true, gzip = true, files = COMPRESSIBLE }: CompressOptions = {}
): Promise<void> {
	const queue = listFiles(directory).filter((file) => files.includes(extname(file).slice(1)));

	async function work(): Promise<void> {
		for (let name = queue.pop(); name; name = queue.pop()) {
			const file = join(directory, name);
			const bytes = await readFile(file);
			const params = {
				[constants.BROTLI_PARAM_QUALITY]: bytes.length > BEST_UP_TO ? 9 : 11,
				[constants.BROTLI_PARAM_SIZE_HINT]: bytes.length
			};
			if (brotli) await writeFile(`${file}.br`, await promisify(brotliCompress)(bytes, { params }));
			if (gzip) await writeFile(`${file}.gz`, await promisify(gzipCompress)(bytes, { level: 9 }));
		}
	}
	await Promise.all(Array.from({ length: availableParallelism() }, work));
}
