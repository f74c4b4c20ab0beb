import type { AnyRecord } from '@kitlib/http';

/** How cron jobs are run by a POST. */
export interface ManualOptions {
	/** `'/__jobs'` by default. With `null` there are no triggers at all. */
	base?: string | null;
	/** By default they work in dev and preview, and not in production. */
	enabled?: boolean;
	/** The headers that every trigger needs. If a value is empty, every request is refused. */
	headers?: Record<string, string | undefined>;
}

/** The options of the Cloudflare adapter. */
export interface CloudflareAdapterOptions {
	/** The wrangler config, if it is not where wrangler looks. */
	config?: string;
	/** The folder for assets, if the wrangler config names none. `'.cloudflare'` by default. */
	assetsOut?: string;
	/** The answer for a path that reaches neither a file nor the worker: `Not Found`, or a page that starts the app. */
	fallback?: 'plaintext' | 'spa';
	/** How a POST request may run a cron job. */
	manual?: ManualOptions;
	/** What to do if the wrangler config does not fit the app. `'error'` by default. */
	validate?: { wrangler?: 'error' | 'warn' | 'off' };
	/** The options of wrangler's `getPlatformProxy`. The build uses its `environment` too. */
	platformProxy?: AnyRecord;
	/** The module whose exports the worker also has, such as Durable Objects. `src/worker.server.ts` or `.js` by default. */
	exports?: string;
}

/** The `typeof` of each option. */
export const OPTION_TYPES: Record<keyof CloudflareAdapterOptions, string> = {
	config: 'string',
	assetsOut: 'string',
	fallback: 'string',
	manual: 'object',
	validate: 'object',
	platformProxy: 'object',
	exports: 'string'
};
