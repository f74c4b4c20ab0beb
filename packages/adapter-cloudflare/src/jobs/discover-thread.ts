// Loads the built modules that declare jobs. This runs in a worker thread, so that timers or
// connections that those modules open cannot keep the build from ending.
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { parentPort, workerData } from 'node:worker_threads';
import { watchJobs, type Job } from '@kitlib/cloudflare-jobs';
import type { AnyRecord } from '@kitlib/http';
import { defineJobs } from './definitions.js';
import { builtJobFile } from './sources.js';

if (!parentPort) throw new Error('This module must run in a worker thread.');
await import('../imports/node-imports.js');
const { server, files, env } = workerData as { server: string; files: string[]; env: AnyRecord };
const load = (file: string): Promise<AnyRecord> => import(pathToFileURL(join(server, file)).href);

const declared: Job[] = [];
watchJobs((job) => declared.push(job));
const [{ Server }, { manifest }] = await Promise.all([load('index.js'), load('manifest-full.js')]);
const built = new Server(manifest, { building: true, withoutHooks: true });
await built.init({ env });
// Load the routes too, because a route may declare a job through one of the app's own functions.
await built.app.describe();

const found = defineJobs(
	await Promise.all(
		files.map(async (file, i): Promise<[string, object]> => [file, await load(builtJobFile(i))])
	)
);
// A producer works without being exported, but a cron job or a consumer would never be run.
const lost = declared.find((job) => !found.has(job) && (job.kind === 'cron' || job.consumer));
if (lost) {
	const known = lost.kind === 'cron' ? lost.config.schedule : lost.config.binding;
	throw new Error(
		`The ${lost.kind} job for "${known}" would never run. Export it from a module that imports ${lost.kind} from @kitlib/cloudflare-jobs.`
	);
}
parentPort.postMessage([...found.values()]);
