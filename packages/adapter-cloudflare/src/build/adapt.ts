import { existsSync, readFileSync } from 'node:fs';
import { join, relative, resolve } from 'node:path';
import type { Builder } from '@kitlib/adapter-kit';
import { isWithin, listFiles, toPosix, writeFile } from '@kitlib/adapter-kit/files';
import { writeHostedFiles } from '@kitlib/adapter-kit/hosted-files';
import { jobLines, nameQueues } from '../jobs/definitions.js';
import { discoverJobs } from '../jobs/discover.js';
import { DEFINITIONS_FILE } from '../dev/emulator.js';
import type { CloudflareAdapterOptions } from '../options.js';
import { pagesRoutes } from './pages-routes.js';
import { writeTypes } from '../config/platform-types.js';
import { builtJobFile, findJobFiles } from '../jobs/sources.js';
import { checkJobs, configFaults, configWarnings } from '../config/validate.js';
import { readWrangler, type Wrangler } from '../config/wrangler.js';
import { assertMainIsOurs, writeWorker } from './write-worker.js';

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

/** Checks the app's jobs against the wrangler config, and writes the assets and the worker. */
export async function adapt(builder: Builder, options: CloudflareAdapterOptions): Promise<void> {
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
