import { createRequire } from 'node:module';
import { dirname, resolve } from 'node:path';
import type { AnyRecord } from '@kitlib/http';
import type { CloudflareAdapterOptions } from '../options.js';

/** A wrangler config, as wrangler reads it for one environment. */
export interface Wrangler {
	config: AnyRecord;
	/** Absent if there is no file. */
	file: string | undefined;
	environment: string | undefined;
	/** Whether the app is for Pages, and not Workers. */
	pages: boolean;
	/** Makes a path in the config absolute. */
	path(given: string): string;
}

/** Imports the project's own wrangler. It is too large to be a dependency of the adapter. */
export function importWrangler(): AnyRecord {
	const require = createRequire(resolve('package.json'));
	try {
		require.resolve('wrangler');
	} catch {
		throw new Error(
			'@kitlib/adapter-cloudflare needs wrangler. Install it as a development dependency.'
		);
	}
	return require('wrangler');
}

/** The config file and the named environment that the options ask for. */
export function selection({ config, platformProxy }: CloudflareAdapterOptions): {
	config?: string;
	env?: string;
} {
	return {
		config: config ?? platformProxy?.configPath,
		env: platformProxy?.environment ?? process.env.CLOUDFLARE_ENV
	};
}

/** Reads the wrangler config, in whichever format it has. */
export function readWrangler(options: CloudflareAdapterOptions): Wrangler {
	const chosen = selection(options);
	const config = importWrangler().unstable_readConfig(chosen, { hideWarnings: true });
	const file = config.configPath && resolve(config.configPath);
	return {
		config,
		file,
		environment: chosen.env,
		pages: !!config.pages_build_output_dir || (!!process.env.CF_PAGES && !config.main),
		path: (given) => resolve(file ? dirname(file) : '.', given)
	};
}
