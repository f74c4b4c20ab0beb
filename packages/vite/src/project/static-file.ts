import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { contentTypeOf } from '@kitlib/adapter-kit/node';

/** A file of the static folder, by its decoded path, for an app that fetches it in dev or in a build. */
export function staticFile(folder: string, base: string, path: string): Response | undefined {
	const file = join(folder, path.slice(base.length));
	if (!existsSync(file)) return;
	return new Response(readFileSync(file), {
		headers: { 'content-type': contentTypeOf(path) ?? 'application/octet-stream' }
	});
}
