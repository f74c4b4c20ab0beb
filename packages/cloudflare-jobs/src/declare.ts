import type { AnyRecord } from '@kitlib/http';
import type { CronConfig, CronJob, Job, QueueConfig, QueueJob } from './types.js';

// These are on the global object because the app and the adapter may each hold a copy of this package.
const ENV = /* @__PURE__ */ Symbol.for('kitlib.jobs.env');
const WATCHER = /* @__PURE__ */ Symbol.for('kitlib.jobs.watcher');
const JOB = /* @__PURE__ */ Symbol.for('kitlib.job');
/** Lets a route's module export a job beside its `load`. */
const ANY_MODULE = /* @__PURE__ */ Symbol.for('kitlib.exportable');

const shared = globalThis as { [ENV]?: AnyRecord; [WATCHER]?: (job: Job) => void };

function declare<Declared extends object>(job: Declared): Declared {
	Object.defineProperties(job, { [JOB]: { value: true }, [ANY_MODULE]: { value: true } });
	shared[WATCHER]?.(job as Job);
	return job;
}

/** Whether `cron` or `queue` made this value. */
export function isJob(value: unknown): value is Job {
	return (value as { [JOB]?: boolean } | null | undefined)?.[JOB] === true;
}

/** Calls `watcher` with each job that is declared from now on, so that a build can notice one that is not exported. */
export function watchJobs(watcher: (job: Job) => void): void {
	shared[WATCHER] = watcher;
}

/** Gives the worker's bindings to the queue producers. The Cloudflare adapter calls this for you. */
export function setJobsEnv(env: AnyRecord): void {
	shared[ENV] = env;
}

/** Declares a job that runs on a schedule. Export it from a server module. */
export function cron(config: CronConfig, handler: CronJob['handler']): CronJob {
	if (!config?.schedule?.length || typeof handler !== 'function') {
		throw new TypeError(
			"cron() takes a schedule and a function: cron({ schedule: '0 4 * * *' }, handler)."
		);
	}
	return declare({ kind: 'cron', config, handler });
}

/** Declares a queue and gives its producer. Export it from a server module. */
export function queue<Body = unknown>(
	config: QueueConfig,
	consumer?: QueueJob<Body>['consumer']
): QueueJob<Body> {
	if (!config?.binding)
		throw new TypeError("queue() takes the name of a binding: queue({ binding: 'MAILS' }).");
	if (config.consume && !consumer)
		throw new TypeError(`The queue ${config.binding} is to be consumed, but has no consumer.`);

	function binding(): AnyRecord {
		const found = shared[ENV]?.[config.binding];
		if (found) return found;
		throw new Error(
			shared[ENV]
				? `There is no binding ${config.binding}. Add it to queues.producers in the wrangler config.`
				: `Nothing can be sent to ${config.binding} here: only a request or a job has the worker's bindings.`
		);
	}
	const send: QueueJob<Body>['send'] = async (body, options) =>
		void (await binding().send(body, options));
	const sendBatch: QueueJob<Body>['sendBatch'] = async (messages) =>
		void (await binding().sendBatch([...messages]));
	const producer: QueueJob<Body>['send'] = (body, options) => send(body, options);
	return declare(
		Object.assign(producer, { send, sendBatch, kind: 'queue' as const, config, consumer })
	);
}
