import type { AnyRecord, MaybePromise } from '@kitlib/http';

/** The worker's bindings, as the generated types know them. */
export type JobEnv = App.Platform extends { env: infer Env } ? Env : AnyRecord;

/** What every job is given. */
export interface JobContext {
	env: JobEnv;
	ctx: { waitUntil(promise: Promise<unknown>): void };
	platform: App.Platform & { env: JobEnv };
	/** The console, with the job's name before each line. */
	log: Pick<Console, 'debug' | 'info' | 'warn' | 'error'>;
}

/** What a cron job is given. */
export interface CronContext extends JobContext {
	/** The schedule that fired. For a manual trigger it is the job's first. */
	cron: string;
	scheduledTime: number;
	manual: boolean;
}

/** When a cron job runs. */
export interface CronConfig {
	/** Five fields, in UTC. Weekdays run from 1 for Sunday to 7 for Saturday. */
	schedule: string | string[];
	/** The job's name in logs and in its trigger's path. By default it is the name of the export. */
	name?: string;
	/** Whether a POST may run it, and which headers that needs. */
	manual?:
		| boolean
		| { route?: string; headers?: Record<string, string | undefined>; allowWhenDisabled?: boolean };
	/** An older spelling of `manual.headers`. */
	manualHeaders?: Record<string, string | undefined>;
}

/** Which queue a job sends to, and reads from. */
export interface QueueConfig {
	/** The producer's binding. */
	binding: string;
	/** The queue's name. By default it is the queue that the wrangler config gives the binding. */
	queue?: string;
	/** Whether this worker consumes the queue, or the name of another one to consume. On if there is a consumer. */
	consume?: boolean | string | { queue: string };
	/** The binding, or the name, of the queue that gets the messages which keep failing. */
	deadLetter?: string;
	name?: string;
}

/** One message of a queue. */
export interface Message<Body> {
	id: string;
	body: Body;
	timestamp: Date;
	/** 1 the first time. */
	attempts: number;
	ack(): void;
	retry(options?: { delaySeconds?: number }): void;
}

/** How a message is sent. */
export interface SendOptions {
	delaySeconds?: number;
	contentType?: 'json' | 'text' | 'bytes' | 'v8';
}

/** A declared cron job. */
export interface CronJob {
	kind: 'cron';
	config: CronConfig;
	handler: (context: CronContext) => MaybePromise<unknown>;
}

/** A declared queue. Calling it sends a message. */
export interface QueueJob<Body = unknown> {
	(body: Body, options?: SendOptions): Promise<void>;
	send(body: Body, options?: SendOptions): Promise<void>;
	sendBatch(messages: Iterable<SendOptions & { body: Body }>): Promise<void>;
	kind: 'queue';
	config: QueueConfig;
	consumer?(message: Message<Body>, context: JobContext): MaybePromise<unknown>;
}

/** Either kind of job. */
export type Job = CronJob | QueueJob;
