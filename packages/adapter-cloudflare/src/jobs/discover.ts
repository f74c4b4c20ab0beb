import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import type { JobDefinition } from './definitions.js';

/** The jobs that these files of a built server export. `env` has the environment variables for those modules. */
export async function discoverJobs(
	server: string,
	files: string[],
	env: object
): Promise<JobDefinition[]> {
	if (files.length === 0) return [];
	const entry = JSON.stringify(new URL('./discover-thread.js', import.meta.url));
	const worker = new Worker(`import(${entry})`, { eval: true, workerData: { server, files, env } });
	const ended = once(worker, 'exit').then(() =>
		Promise.reject(new Error('The app exited while its jobs were being read.'))
	);
	ended.catch(() => {});
	try {
		return (await Promise.race([once(worker, 'message'), ended]))[0];
	} finally {
		await worker.terminate();
	}
}
