import type { AnyRecord } from '@kitlib/http';
import { stringify } from 'smol-toml';
import { cronFault } from './cron-syntax.js';
import type { JobDefinition } from '../jobs/definitions.js';
import type { Wrangler } from './wrangler.js';

/** Throws if the jobs cannot work, whatever the wrangler config says. */
export function checkJobs(jobs: JobDefinition[], { pages }: Pick<Wrangler, 'pages'>): void {
	const claimed = new Map<string, JobDefinition>();
	for (const job of jobs) {
		const where = `The job "${job.name}" in ${job.file}`;
		if (pages && (job.kind === 'cron' || job.consumes))
			throw new Error(`${where} needs Workers: Pages runs no crons and consumes no queues.`);
		for (const schedule of job.schedules ?? []) {
			const fault = cronFault(schedule);
			if (fault)
				throw new Error(
					`${where} has the schedule "${schedule}", which Cloudflare refuses: ${fault}.`
				);
		}
		const claim =
			job.kind === 'cron'
				? `the name "${job.route}"`
				: job.consumes && `the messages of ${job.consumes}`;
		const rival = claim && claimed.get(claim);
		if (rival)
			throw new Error(
				`${where} and "${rival.name}" in ${rival.file} both take ${claim}. Only one can.`
			);
		if (claim) claimed.set(claim, job);
	}
}

function cronChanges(jobs: JobDefinition[], config: AnyRecord, faults: string[]): AnyRecord {
	const given: unknown[] = config.triggers?.crons ?? [];
	const sound = given.filter((one) => {
		const fault = typeof one === 'string' ? cronFault(one) : 'crons is a list of strings';
		if (fault) faults.push(`The cron ${JSON.stringify(one)} is not valid: ${fault}.`);
		return !fault;
	});
	const missing = jobs.flatMap(({ name, schedules = [] }) =>
		schedules.filter((one) => !sound.includes(one)).map((one) => [name, one])
	);
	for (const [name, schedule] of missing)
		faults.push(`The job "${name}" needs the cron "${schedule}".`);
	if (missing.length === 0 && sound.length === given.length) return {};
	return {
		triggers: {
			...config.triggers,
			crons: [...new Set([...sound, ...missing.map(([, one]) => one)])]
		}
	};
}

function queueChanges(jobs: JobDefinition[], config: AnyRecord, faults: string[]): AnyRecord {
	const { producers = [], consumers = [] } = structuredClone(config.queues ?? {});
	const before = faults.length;
	function need(list: AnyRecord[], key: string, wanted: AnyRecord, fault: string): void {
		const found = list.find((one) => one[key] === wanted[key]);
		if (Object.entries(wanted).every(([name, value]) => found?.[name] === value)) return;
		faults.push(fault);
		if (found) Object.assign(found, wanted);
		else list.push(wanted);
	}
	for (const { kind, name, binding, queue, consumes, deadLetter } of jobs) {
		if (kind === 'queue')
			need(
				producers,
				'binding',
				{ binding, queue },
				`The job "${name}" needs the producer ${binding} of "${queue}".`
			);
		if (!consumes) continue;
		const fault = `The job "${name}" needs a consumer of "${consumes}"${deadLetter ? `, with the dead-letter queue "${deadLetter}"` : ''}.`;
		need(
			consumers,
			'queue',
			{ queue: consumes, ...(deadLetter && { dead_letter_queue: deadLetter }) },
			fault
		);
	}
	return faults.length === before
		? {}
		: { queues: { producers, ...(consumers.length > 0 && { consumers }) } };
}

/** A message that says what the config lacks, and gives the settings to add in the file's own format. `undefined` if nothing is lacking. */
export function configFaults(
	jobs: JobDefinition[],
	wrangler: Pick<Wrangler, 'config' | 'file' | 'environment' | 'pages'>,
	assetsOut: string
): string | undefined {
	const { config, file = 'wrangler.jsonc', environment, pages } = wrangler;
	const faults: string[] = [];
	const top: AnyRecord = {};
	if (!wrangler.file && !pages)
		Object.assign(top, { name: 'app', compatibility_date: '2026-08-04' });
	if (!pages && !config.main) {
		faults.push('The worker needs a "main".');
		top.main = `${assetsOut}/_worker.js`;
	}
	if (!pages && !(config.assets?.directory && config.assets.binding)) {
		faults.push('The assets need a "directory" and a "binding".');
		top.assets = {
			...config.assets,
			directory: config.assets?.directory ?? assetsOut,
			binding: config.assets?.binding ?? 'ASSETS'
		};
	}
	// A named environment does not inherit queues, so these settings go under `env.NAME`.
	const own = { ...cronChanges(jobs, config, faults), ...queueChanges(jobs, config, faults) };
	if (faults.length === 0) return;

	const settings = JSON.parse(
		JSON.stringify({
			...top,
			...(environment && Object.keys(own).length > 0 ? { env: { [environment]: own } } : own)
		})
	);
	const snippet = file.endsWith('.toml')
		? stringify(settings)
		: JSON.stringify(settings, null, '\t');
	return `${faults.join('\n')}\n\nPut these settings in ${file}, in place of any of the same names:\n\n${snippet.trim()}\n`;
}

const REMOTE_ONLY = {
	ai: 'Workers AI',
	vectorize: 'Vectorize',
	mtls_certificates: 'mTLS certificates',
	browser: 'Browser Rendering',
	hyperdrive: 'Hyperdrive'
};

/** Warnings about features that will not work locally, or with the config's compatibility date. */
export function configWarnings(config: AnyRecord, usesRequestEvent: boolean): string[] {
	const warnings = Object.entries(REMOTE_ONLY).flatMap(([key, product]) =>
		[config[key] ?? []]
			.flat()
			.filter((one) => !one.remote && !one.localConnectionString)
			.map(
				({ binding }) =>
					`${binding} (${product}) has no local emulation. To use it in dev, give it "${key === 'hyperdrive' ? 'localConnectionString' : 'remote'}".`
			)
	);
	const { compatibility_date: date = '9', compatibility_flags: flags = [] } = config;
	if (config.workflows?.length > 0 && date < '2024-10-22')
		warnings.push('Workflows need a compatibility_date of 2024-10-22 or later.');
	if (
		usesRequestEvent &&
		date < '2026-08-04' &&
		!flags.some((flag: string) => /^nodejs_(als|compat)/.test(flag))
	) {
		warnings.push(
			'getRequestEvent needs the compatibility flag "nodejs_als" to work after an await.'
		);
	}
	return warnings;
}
