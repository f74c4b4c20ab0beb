import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { ServerClass, SSRManifest } from '@kitlib/server/binding';

/** Imports a built server and one of the manifests beside it. */
export async function importServer(
	directory: string,
	manifestFile: string
): Promise<{ Server: ServerClass; manifest: SSRManifest }> {
	const load = (file: string): Promise<never> =>
		import(pathToFileURL(join(directory, file)).href) as Promise<never>;
	const [{ Server }, { manifest }] = await Promise.all([load('index.js'), load(manifestFile)]);
	return { Server, manifest };
}
