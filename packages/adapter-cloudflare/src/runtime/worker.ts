import {
	createResponder,
	startOnce,
	type BuiltApp,
	type BuiltServer
} from '@kitlib/adapter-kit/serverless';
import {
	runBatch,
	runCron,
	setJobsEnv,
	type JobContext,
	type Message
} from '@kitlib/cloudflare-jobs';
import type { AnyRecord } from '@kitlib/http';
import { decodeLeniently } from '@kitlib/http/paths';
import { workerUpgrader } from '@kitlib/realtime/cloudflare';
import type { JobEntry } from '../jobs/definitions.js';
import type { ManualOptions } from '../options.js';
import { isTriggerPath, triggerManually } from './manual.js';

/** What the build tells the worker. */
export interface WorkerSettings {
	assetsBinding: string;
	manual: ManualOptions;
}

type Context = JobContext['ctx'];

/** The default export of a worker. */
export interface Worker {
	fetch(request: Request, env: AnyRecord, ctx: Context): Promise<Response>;
	scheduled(
		trigger: { cron: string; scheduledTime: number },
		env: AnyRecord,
		ctx: Context
	): Promise<void>;
	queue(
		batch: { queue: string; messages: Array<Message<unknown>> },
		env: AnyRecord,
		ctx: Context
	): Promise<void>;
}

/** Whether a response may go in Cloudflare's cache. That cache ignores `Vary`, so a response with it could reach the wrong user. */
function isCacheable({ status, headers }: Response): boolean {
	const control = headers.get('cache-control') ?? '';
	const hasLifetime =
		/s-maxage=[1-9]/.test(control) || (/\bpublic\b/.test(control) && /max-age=[1-9]/.test(control));
	return (
		status === 200 &&
		hasLifetime &&
		!/private|no-store|no-cache/.test(control) &&
		!headers.has('set-cookie') &&
		!headers.has('vary')
	);
}

/** For a single-page application, Cloudflare answers a missing file with the home page, with the headers meant for the file. */
function isFallbackPage(path: string, { headers }: Response): boolean {
	return !/\.html?$/.test(path) && !!headers.get('content-type')?.startsWith('text/html');
}

/** Makes the worker of an app and its jobs. */
export function createWorker(
	app: BuiltApp,
	jobs: JobEntry[],
	{ assetsBinding, manual }: WorkerSettings
): Worker {
	const [startServer, respond] = [startOnce(app), createResponder(app)];
	const files = new Set([
		...app.prerendered,
		...[...app.manifest.assets].map((file) => `${app.base}/${file}`)
	]);
	const version = `${app.base}/${app.manifest.appDir}/version.json`;

	function start(env: AnyRecord): Promise<BuiltServer> {
		setJobsEnv(env);
		const readServed = (path: string): Promise<Response> =>
			env[assetsBinding].fetch(
				`https://assets.invalid${path.split('/').map(encodeURIComponent).join('/')}`
			);
		return startServer(env, {
			readServed,
			read: async (file) => (await readServed(`${app.base}/${file}`)).body
		});
	}

	return {
		async fetch(request, env, ctx) {
			const url = new URL(request.url);
			const { method, headers } = request;
			const path = decodeLeniently(url.pathname);
			// A request for a file reaches the worker under `run_worker_first`, and on Pages if the
			// file did not fit in the 100 rules of `_routes.json`.
			const isHashed = path.startsWith(`${app.base}/${app.manifest.appDir}/immutable/`);
			const isFile = files.has(path) || path === version || isHashed;
			if (isFile && (method === 'GET' || method === 'HEAD')) {
				const file: Response = await env[assetsBinding].fetch(request);
				const isMissing = file.status === 404 || (isHashed && isFallbackPage(path, file));
				if (!isMissing) return file;
			}

			const server = await start(env);
			if (jobs.length > 0 && isTriggerPath(url.pathname, manual)) {
				return triggerManually({ method, url, header: (name) => headers.get(name) }, jobs, manual, {
					env,
					ctx
				});
			}
			const cache =
				method === 'GET' && !headers.has('upgrade')
					? (caches as unknown as { default: Cache }).default
					: undefined;
			const cached = headers.get('cache-control')?.includes('no-cache')
				? undefined
				: await cache?.match(request);
			if (cached) return cached;

			const platform = {
				env,
				ctx,
				context: ctx,
				caches,
				cf: (request as { cf?: unknown }).cf
			} as unknown as App.Platform;
			const response = await respond(server, request, env, {
				platform,
				upgrade: workerUpgrader,
				// eslint-disable-next-line @typescript-eslint/no-non-null-assertion -- Cloudflare sets this header on every request from a client.
				getClientAddress: () => headers.get('cf-connecting-ip')!
			});
			if (cache && isCacheable(response)) ctx.waitUntil(cache.put(request, response.clone()));
			return response;
		},

		async scheduled({ cron, scheduledTime }, env, ctx) {
			await start(env);
			const due = jobs.filter(({ schedules }) => schedules?.includes(cron));
			if (due.length === 0) console.warn('No job has the schedule "%s".', cron);
			const runs = due.map(async (job) =>
				runCron(
					(await job.load())[job.export],
					{ cron, scheduledTime },
					{ env, ctx, name: job.name }
				)
			);
			// Let every job finish before a failure marks the event as failed.
			const failures = (await Promise.allSettled(runs)).flatMap((run) =>
				run.status === 'rejected' ? [run.reason] : []
			);
			if (failures.length > 0)
				throw failures.length === 1
					? failures[0]
					: new AggregateError(failures, failures.join('; '));
		},

		async queue(batch, env, ctx) {
			await start(env);
			const job = jobs.find(({ consumes }) => consumes === batch.queue);
			// Returning would acknowledge the messages, and lose them.
			if (!job) throw new Error(`No job consumes the queue "${batch.queue}".`);
			await runBatch((await job.load())[job.export], batch, { env, ctx, name: job.name });
		}
	};
}
