import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { contentTypeOf } from '@kitlib/adapter-kit/node';

/** Answers with a file of the static folder, when the app fetches it in dev or in a build. `path` is decoded. */
export function staticFile(folder: string, base: string, path: string): Response | undefined {
	const file = join(folder, path.slice(base.length));
	if (!existsSync(file)) return;
	return new Response(readFileSync(file), {
		headers: { 'content-type': contentTypeOf(path) ?? 'application/octet-stream' }
	});
}
