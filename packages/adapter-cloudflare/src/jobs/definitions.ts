import { isJob, type Job } from '@kitlib/cloudflare-jobs';
import type { AnyRecord } from '@kitlib/http';

/** A job as plain data. It holds none of the job's secrets. */
export interface JobDefinition {
	kind: 'cron' | 'queue';
	name: string;
	/** The file that exports it, from the project's root, and the name of the export. */
	file: string;
	export: string;
	/** The schedules of a cron job. */
	schedules?: string[];
	/** The last segment of its manual trigger's path. */
	route?: string;
	/** Whether a POST request may run it. */
	manual?: boolean;
	/** Whether a POST request may run it even where manual triggers are switched off. */
	allowWhenDisabled?: boolean;
	/** The binding of a queue job's producer. */
	binding?: string;
	/** The queue that it sends to. */
	queue?: string;
	/** The queue that it consumes. `true` means the queue that it sends to, until `nameQueues` fills in the name. */
	consumes?: string | true;
	/** The queue that gets the messages that keep failing. */
	deadLetter?: string;
}

/** A job that can be loaded. */
export interface JobEntry extends JobDefinition {
	load(): Promise<AnyRecord>;
}

function describe(job: Job, file: string, exported: string): JobDefinition {
	const name =
		job.config.name ?? (exported === 'default' ? file.replace(/^.*\/|\..*$/g, '') : exported);
	const shared = { kind: job.kind, name, file, export: exported };
	if (job.kind === 'cron') {
		const { schedule, manual } = job.config;
		const { route = name, allowWhenDisabled } = typeof manual === 'object' ? manual : {};
		return {
			...shared,
			schedules: [...new Set([schedule].flat())],
			route,
			manual: !!manual,
			allowWhenDisabled
		};
	}
	const { binding, queue, consume = !!job.consumer, deadLetter } = job.config;
	return {
		...shared,
		binding,
		queue,
		deadLetter,
		consumes: (typeof consume === 'object' ? consume.queue : consume) || undefined
	};
}

/** The jobs that these modules export, by file. One that is exported twice counts once. */
export function defineJobs(modules: Array<[string, object]>): Map<Job, JobDefinition> {
	const found = new Map<Job, JobDefinition>();
	for (const [file, module] of modules) {
		for (const [name, value] of Object.entries(module)) {
			if (isJob(value) && !found.has(value)) found.set(value, describe(value, file, name));
		}
	}
	return found;
}

/** The name that a queue gets if only its binding is known. */
const nameFor = (binding: string): string => binding.toLowerCase().replaceAll('_', '-');

/** Fills in the names of each job's queues, from the producers of the wrangler config. */
export function nameQueues(jobs: JobDefinition[], { queues }: AnyRecord): JobDefinition[] {
	const bound = (binding: string): string | undefined =>
		queues?.producers?.find((one: AnyRecord) => one.binding === binding)?.queue ??
		jobs.find((one) => one.binding === binding)?.queue;
	return jobs.map((job) => {
		// Only a queue job has a binding.
		if (job.binding === undefined) return job;
		const queue = job.queue ?? bound(job.binding) ?? nameFor(job.binding);
		const deadLetter = job.deadLetter && (bound(job.deadLetter) ?? nameFor(job.deadLetter));
		return { ...job, queue, deadLetter, consumes: job.consumes === true ? queue : job.consumes };
	});
}

/** Describes each job in one line, for the build's output. */
export function jobLines(jobs: JobDefinition[]): string[] {
	return jobs.map(({ kind, name, file, schedules, binding, queue, consumes }) => {
		const what = schedules
			? schedules.join(', ')
			: `${binding} -> ${queue}${consumes ? `, consumes ${consumes}` : ''}`;
		return `${kind} ${name}: ${what} (${file})`;
	});
}
