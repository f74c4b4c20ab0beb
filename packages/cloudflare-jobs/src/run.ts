import type { AnyRecord } from '@kitlib/http';
import type { CronContext, CronJob, JobContext, Message, QueueJob } from './types.js';

/** What the worker was called with, and the name of the job for its log. */
export interface JobHost {
	env: AnyRecord;
	ctx?: JobContext['ctx'];
	name?: string;
}

function contextOf(
	job: CronJob | QueueJob<never>,
	{ env, ctx = { waitUntil() {} }, name = job.config.name ?? job.kind }: JobHost
): JobContext {
	const at =
		(level: keyof JobContext['log']) =>
		(...parts: unknown[]): void =>
			console[level]('%s', `[${name}]`, ...parts);
	const platform = { env, ctx, context: ctx, caches: globalThis.caches };
	return {
		env,
		ctx,
		platform,
		log: { debug: at('debug'), info: at('info'), warn: at('warn'), error: at('error') }
	} as unknown as JobContext;
}

/** Runs a cron job. It rejects if the job does. */
export async function runCron(
	job: CronJob,
	trigger: Partial<Pick<CronContext, 'cron' | 'scheduledTime' | 'manual'>>,
	host: JobHost
): Promise<void> {
	const {
		// eslint-disable-next-line @typescript-eslint/no-non-null-assertion -- `cron()` refuses a job with no schedule.
		cron = [job.config.schedule].flat()[0]!,
		scheduledTime = Date.now(),
		manual = false
	} = trigger;
	await job.handler({ ...contextOf(job, host), cron, scheduledTime, manual });
}

/**
 * Gives each message of a batch to a queue's consumer, in turn. A message is retried if the consumer throws,
 * and acknowledged if not. If the consumer calls `ack` or `retry` itself, its first call decides.
 */
export async function runBatch<Body>(
	job: QueueJob<Body>,
	{ messages }: { messages: ReadonlyArray<Message<Body>> },
	host: JobHost
): Promise<void> {
	const context = contextOf(job, host);
	for (const given of messages) {
		let settled = false;
		const once =
			<Args extends unknown[]>(settle: (...args: Args) => void) =>
			(...args: Args): void => {
				if (!settled) settle(...args);
				settled = true;
			};
		const { id, body, timestamp, attempts } = given;
		const message: Message<Body> = {
			id,
			body,
			timestamp,
			attempts,
			ack: once(() => given.ack()),
			retry: once((options) => given.retry(options))
		};
		try {
			if (!job.consumer) throw new TypeError(`The queue ${job.config.binding} has no consumer.`);
			await job.consumer(message, context);
			message.ack();
		} catch (error) {
			context.log.error(`Message ${id} failed on attempt ${attempts}:`, error);
			message.retry();
		}
	}
}
