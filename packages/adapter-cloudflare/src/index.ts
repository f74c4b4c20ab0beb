import type { Adapter } from '@kitlib/adapter-kit';
import { checkOptions } from '@kitlib/adapter-kit/options';
import { adapt } from './build/adapt.js';
import { LocalPlatform, type CloudflareEmulator } from './dev/emulator.js';
import { jobsPlugin } from './dev/jobs-plugin.js';
import { importPlugin } from './imports/import-plugin.js';
import { OPTION_TYPES, type CloudflareAdapterOptions } from './options.js';

export type * as Cloudflare from '@cloudflare/workers-types/index.ts';
export type { JobDefinition } from './jobs/definitions.js';
export type { CloudflareAdapterOptions, CloudflareEmulator };

const name = '@kitlib/adapter-cloudflare';

/** Builds an app for Cloudflare Workers or Pages, whichever the wrangler config is for. */
export default function adapter(
	options: CloudflareAdapterOptions = {}
): Adapter & { emulate(): CloudflareEmulator } {
	checkOptions(name, options, OPTION_TYPES);
	checkOptions(`${name}'s "manual"`, options.manual ?? {}, {
		base: ['string', 'object'],
		enabled: 'boolean',
		headers: 'object'
	});
	const { fallback = 'plaintext', validate: { wrangler: severity = 'error' } = {} } = options;
	if (!['plaintext', 'spa'].includes(fallback))
		throw new Error(`The option "fallback" of ${name} must be "plaintext" or "spa".`);
	if (!['error', 'warn', 'off'].includes(severity))
		throw new Error(`The option "validate.wrangler" of ${name} must be "error", "warn" or "off".`);

	const local = new LocalPlatform(options);
	return {
		name,
		supports: {
			read: () => true,
			instrumentation: () => true,
			jobs: () => true,
			sockets: () => true
		},
		preload: new URL('./imports/node-imports.js', import.meta.url).href,
		vitePlugins: (config) => [importPlugin(), jobsPlugin(config, options, local)],
		emulate: () => local.emulator(),
		adapt: (builder) => adapt(builder, options)
	};
}
