import { runCron, type CronJob, type JobHost } from '@kitlib/cloudflare-jobs';
import { decodeLeniently } from '@kitlib/http/paths';
import type { JobEntry } from '../jobs/definitions.js';
import type { ManualOptions } from '../options.js';

/** The parts of a request that a manual trigger reads. */
export interface Trigger {
	method: string;
	url: URL;
	header(name: string): string | null;
}

const prefixOf = ({ base = '/__jobs' }: ManualOptions): string =>
	`${`/${base}/`.replace(/\/+/g, '/')}cron/`;

/** Whether a path belongs to the manual triggers. */
export function isTriggerPath(pathname: string, manual: ManualOptions): boolean {
	return manual.base !== null && pathname.startsWith(prefixOf(manual));
}

/** Compares every byte of two hashes, so that the time taken reveals neither the secret nor its length. */
async function isSecret(given: string | null, secret: string | undefined): Promise<boolean> {
	const digest = async (text: string): Promise<Uint8Array> =>
		new Uint8Array(await crypto.subtle.digest('SHA-256', new TextEncoder().encode(text)));
	const [a, b] = await Promise.all([digest(given ?? ''), digest(secret ?? '')]);
	const other = new DataView(b.buffer);
	return a.reduce((differs, byte, i) => differs | (byte ^ other.getUint8(i)), 0) === 0 && !!secret;
}

function requiredHeaders(
	manual: ManualOptions,
	{ config }: CronJob
): Map<string, string | undefined> {
	const layers = [
		manual.headers,
		config.manualHeaders,
		typeof config.manual === 'object' ? config.manual.headers : undefined
	];
	return new Map(
		layers.flatMap((layer) =>
			Object.entries(layer ?? {}).map(([name, value]) => [name.toLowerCase(), value] as const)
		)
	);
}

/** Answers a request whose path is a trigger's, and runs the job if the request is allowed to. */
export async function triggerManually(
	{ method, url, header }: Trigger,
	jobs: JobEntry[],
	manual: ManualOptions,
	host: JobHost
): Promise<Response> {
	const answer = (status: number, text: string, more?: object): Response =>
		new Response(text, { status, headers: { 'cache-control': 'no-store', ...more } });
	const route = decodeLeniently(url.pathname.slice(prefixOf(manual).length));
	const entry = jobs.find((job) => job.kind === 'cron' && job.manual && job.route === route);
	if (!entry || !(manual.enabled || entry.allowWhenDisabled)) return answer(404, 'Not Found');
	if (method !== 'POST') return answer(405, 'Method Not Allowed', { allow: 'POST' });

	try {
		const job: CronJob = (await entry.load())[entry.export];
		const checks = await Promise.all(
			[...requiredHeaders(manual, job)].map(([name, secret]) => isSecret(header(name), secret))
		);
		// If no secret is required, still stop another site's page from making a browser run the job.
		const origin = header('origin');
		const foreign =
			checks.length === 0 && origin !== null && origin.replace(/^.*\/\//, '') !== header('host');
		if (foreign || checks.includes(false)) return answer(403, 'Forbidden');
		await runCron(job, { manual: true }, { ...host, name: entry.name });
		return answer(200, 'OK');
	} catch (error) {
		console.error('%s', `[${entry.name}]`, error);
		return answer(500, 'The job failed');
	}
}
