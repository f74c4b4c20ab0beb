import { join } from 'node:path';
import { writeFileHashes } from '../node/file-hashes.js';
import type { Builder, CompressOptions } from '../types.js';

/** Writes the `client` and `prerendered` folders that `startApp` reads, and the hashes for their ETags. */
export async function writeServedFiles(
	builder: Builder,
	out: string,
	precompress: boolean | CompressOptions
): Promise<void> {
	const { base } = builder.config.kit.paths;
	builder.writeClient(join(out, 'client', base));
	builder.writePrerendered(join(out, 'prerendered', base), { link: true });
	for (const name of precompress ? ['client', 'prerendered'] : []) {
		await builder.compress(join(out, name), typeof precompress === 'object' ? precompress : {});
	}
	writeFileHashes(out);
}
