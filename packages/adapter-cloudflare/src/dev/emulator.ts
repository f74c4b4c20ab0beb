import { existsSync, readFileSync } from 'node:fs';
import { setJobsEnv } from '@kitlib/cloudflare-jobs';
import type { AnyRecord } from '@kitlib/http';
import { jobLines, nameQueues, type JobDefinition, type JobEntry } from '../jobs/definitions.js';
import { localQueues } from './local-queues.js';
import type { CloudflareAdapterOptions } from '../options.js';
import { importWrangler, readWrangler, selection, type Wrangler } from '../config/wrangler.js';

/** Imitates Cloudflare's bindings and jobs in dev and preview. */
export interface CloudflareEmulator {
	platform(route?: { prerender?: unknown }): Promise<App.Platform>;
	jobs: {
		/** The jobs that the dev server last saw, or else those of the last build. */
		definitions(): JobDefinition[];
		/** Prints the jobs. */
		log(): void;
	};
	/** Stops the workerd process that provides the bindings. */
	dispose(): Promise<void>;
}

/** Where a build keeps its jobs' definitions, under `outDir`. */
export const DEFINITIONS_FILE = 'cloudflare-jobs.json';

/** The bindings and jobs of dev and preview. */
export class LocalPlatform {
	outDir = '.svelte-kit';
	/** Loads the current jobs. Dev and preview set this function, and a build does not. */
	source: (() => Promise<JobEntry[]>) | undefined;
	/** Whether Vite has loaded the adapter. If it has and there is no `source`, this is a build. */
	inVite = false;
	#options: CloudflareAdapterOptions;
	#wrangler: Wrangler | undefined;
	#proxy: Promise<AnyRecord> | undefined;
	#seen: JobDefinition[] | undefined;

	constructor(options: CloudflareAdapterOptions) {
		this.#options = options;
	}

	get wrangler(): Wrangler {
		this.#wrangler ??= readWrangler(this.#options);
		return this.#wrangler;
	}

	built(): JobDefinition[] {
		const file = `${this.outDir}/${DEFINITIONS_FILE}`;
		return existsSync(file) ? JSON.parse(readFileSync(file, 'utf8')) : [];
	}

	async jobs(): Promise<JobEntry[]> {
		const jobs = nameQueues((await this.source?.()) ?? [], this.wrangler.config) as JobEntry[];
		if (this.source) this.#seen = jobs.map(({ load, ...definition }) => definition);
		return jobs;
	}

	/** Starts wrangler's proxy for the bindings, once. A start that fails is tried again on the next call. */
	#startProxy(): Promise<AnyRecord> {
		if (this.#proxy) return this.#proxy;
		const { config: configPath, env: environment } = selection(this.#options);
		const proxy: Promise<AnyRecord> = importWrangler().getPlatformProxy({
			...this.#options.platformProxy,
			configPath,
			environment
		});
		this.#proxy = proxy;
		proxy.catch(() => {
			this.#proxy = undefined;
		});
		return proxy;
	}

	async platform(): Promise<AnyRecord> {
		const { env: bound, ctx, caches, cf } = await this.#startProxy();
		const host = async (): Promise<{ jobs: JobEntry[]; env: AnyRecord }> => ({
			jobs: await this.jobs(),
			env
		});
		// A broken job file must fail only the requests that import it, so its error is ignored here.
		const env: AnyRecord = {
			...bound,
			...localQueues(await this.jobs().catch(() => []), this.wrangler.config, host)
		};
		setJobsEnv(env);
		return { env, ctx, context: ctx, caches, cf };
	}

	async dispose(): Promise<void> {
		const proxy = this.#proxy;
		this.#proxy = undefined;
		await (await proxy)?.dispose();
	}

	emulator(): CloudflareEmulator {
		const definitions = (): JobDefinition[] => this.#seen ?? this.built();
		return {
			platform: async (route) => {
				// A build gets no bindings. A prerendered page must not depend on them, and nothing would
				// stop workerd when the build ends.
				const building = !this.source && (this.inVite || route?.prerender);
				return (building ? { env: {} } : await this.platform()) as App.Platform;
			},
			jobs: {
				definitions,
				log: () => console.log(jobLines(definitions()).join('\n') || 'There are no jobs.')
			},
			dispose: () => this.dispose()
		};
	}
}
