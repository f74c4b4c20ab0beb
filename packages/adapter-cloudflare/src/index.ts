import { existsSync, readFileSync } from 'node:fs';
import { join, relative, resolve } from 'node:path';
import type { Adapter, Builder } from '@kitlib/adapter-kit';
import { isWithin, listFiles, toPosix, writeFile } from '@kitlib/adapter-kit/files';
import { writeHostedFiles } from '@kitlib/adapter-kit/hosted-files';
import { checkOptions } from '@kitlib/adapter-kit/options';
import { jobLines, nameQueues } from './definitions.js';
import { discoverJobs } from './discover.js';
import { DEFINITIONS_FILE, Local, type CloudflareEmulator } from './emulator.js';
import { importPlugin } from './import-plugin.js';
import { jobsPlugin } from './jobs-plugin.js';
import { OPTION_TYPES, type CloudflareAdapterOptions } from './options.js';
import { pagesRoutes } from './pages-routes.js';
import { writeTypes } from './platform-types.js';
import { builtJobFile, findJobFiles } from './sources.js';
import { checkJobs, configFaults, configWarnings } from './validate.js';
import { readWrangler, type Wrangler } from './wrangler.js';
import { assertMainIsOurs, writeWorker } from './write-worker.js';

export type * as Cloudflare from '@cloudflare/workers-types/index.ts';
export type { JobDefinition } from './definitions.js';
export type { CloudflareAdapterOptions, CloudflareEmulator };

const name = '@kitlib/adapter-cloudflare';

async function writeFallback(
	builder: Builder,
	assets: string,
	{ pages, config }: Wrangler,
	spa: boolean
): Promise<void> {
	const handling = config.assets?.not_found_handling;
	const asIndex = spa && !pages && handling !== '404-page';
	if (asIndex && handling !== 'single-page-application') {
		builder.log.warn(
			'The fallback page is used only if assets.not_found_handling is "single-page-application".'
		);
	}
	// Without a 404.html, Pages answers every missing file with the home page.
	const file = join(assets, asIndex ? 'index.html' : '404.html');
	if (existsSync(file)) return;
	if (spa) await builder.generateFallback(file);
	else if (pages || handling === '404-page') writeFile(file, 'Not Found');
}

async function adapt(builder: Builder, options: CloudflareAdapterOptions): Promise<void> {
	const {
		assetsOut = '.cloudflare',
		manual = {},
		validate: { wrangler: severity = 'error' } = {}
	} = options;
	const {
		outDir,
		files: { src }
	} = builder.config.kit;
	const wrangler = readWrangler(options);
	const { config, pages } = wrangler;
	writeTypes(wrangler, outDir);

	const files = findJobFiles(src);
	const found = nameQueues(
		await discoverJobs(builder.getServerDirectory(), files, builder.env),
		config
	);
	const jobs = found.map((job) => ({ ...job, chunk: builtJobFile(files.indexOf(job.file)) }));
	checkJobs(jobs, wrangler);
	const faults =
		severity === 'off'
			? undefined
			: configFaults(jobs, wrangler, toPosix(relative(wrangler.path('.'), assetsOut)));
	if (faults && severity === 'error') throw new Error(faults);
	const tracksEvents = builder
		.generateManifest({ relativePath: '.' })
		.includes('tracksEvents: true');
	const warnings = severity === 'off' ? [] : configWarnings(config, tracksEvents);
	for (const warning of faults ? [faults, ...warnings] : warnings) builder.log.warn(warning);

	const named = pages ? config.pages_build_output_dir : config.assets?.directory;
	const assets = named ? wrangler.path(named) : resolve(assetsOut);
	const main = config.main && !pages ? wrangler.path(config.main) : join(assets, '_worker.js');
	assertMainIsOurs(main, [assets, outDir]);

	builder.rimraf(assets);
	writeHostedFiles(builder, assets);
	const served = listFiles(assets)
		.map((file) => `/${file}`)
		.filter((path) => !/^\/_(headers|redirects|routes\.json)$|\.html$/.test(path));
	await writeFallback(builder, assets, wrangler, options.fallback === 'spa');
	writeWorker(builder, main, jobs, { assetsBinding: config.assets?.binding ?? 'ASSETS', manual });
	writeFile(join(outDir, DEFINITIONS_FILE), JSON.stringify(jobs, null, '\t'));
	for (const line of jobLines(jobs)) builder.log(line);

	const [routesFile, ignoreFile] = [join(assets, '_routes.json'), join(assets, '.assetsignore')];
	if (pages && !existsSync(routesFile)) {
		writeFile(
			routesFile,
			JSON.stringify(
				pagesRoutes(`/${builder.getAppPath()}`, [...builder.prerendered.paths, ...served]),
				null,
				'\t'
			)
		);
	} else if (!pages && isWithin(main, assets)) {
		// The worker's entry holds the secrets of manual triggers, and must not be served.
		const own = existsSync(ignoreFile) ? readFileSync(ignoreFile, 'utf8') : '';
		writeFile(ignoreFile, `${own}\n/${toPosix(relative(assets, main))}\n`);
	}
}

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

	const local = new Local(options);
	return {
		name,
		supports: {
			read: () => true,
			instrumentation: () => true,
			jobs: () => true,
			sockets: () => true
		},
		preload: new URL('./node-imports.js', import.meta.url).href,
		vitePlugins: (config) => [importPlugin(), jobsPlugin(config, options, local)],
		emulate: () => local.emulator(),
		adapt: (builder) => adapt(builder, options)
	};
}
