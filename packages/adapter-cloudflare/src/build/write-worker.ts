import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Builder } from '@kitlib/adapter-kit';
import { importPath, isWithin, writeFile } from '@kitlib/adapter-kit/files';
import { writeServerEntry } from '@kitlib/adapter-kit/bundle';
import type { JobDefinition } from '../jobs/definitions.js';
import type { WorkerSettings } from '../runtime/worker.js';
import { BUILT_EXPORTS } from '../jobs/sources.js';

const NOTICE = '// Written by @kitlib/adapter-cloudflare. Each build replaces it.\n';

/** Throws if `main` names a file that someone else has written. */
export function assertMainIsOurs(main: string, generated: string[]): void {
	if (
		!existsSync(main) ||
		generated.some((folder) => isWithin(main, folder)) ||
		readFileSync(main, 'utf8').startsWith(NOTICE)
	)
		return;
	throw new Error(
		`The wrangler config's "main" is ${main}, which the build would overwrite. Set it to ".cloudflare/_worker.js", ` +
			'and export your own classes from src/worker.server.ts.'
	);
}

/** Writes the worker's entry. Wrangler bundles it, and runs a job's module only when it is imported. */
export function writeWorker(
	builder: Builder,
	main: string,
	jobs: Array<JobDefinition & { chunk: string }>,
	settings: WorkerSettings
): void {
	const from = (file: string): string => JSON.stringify(importPath(dirname(main), file));
	const built = (file: string): string => join(builder.getServerDirectory(), file);
	const entry = writeServerEntry(builder, {
		runtime: fileURLToPath(new URL('../runtime/worker.js', import.meta.url))
	});
	const entries = jobs.map(
		(job) => `\n\t{ ...${JSON.stringify(job)}, load: () => import(${from(built(job.chunk))}) }`
	);
	writeFile(
		main,
		`${NOTICE}import * as app from ${from(entry)};
${existsSync(built(BUILT_EXPORTS)) ? `export * from ${from(built(BUILT_EXPORTS))};` : ''}

export default app.createWorker(app, [${entries}], ${JSON.stringify(settings)});
`
	);
}
