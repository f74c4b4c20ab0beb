import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { BuildConfig } from '@kitlib/adapter-kit';
import type { AnyRecord } from '@kitlib/http';
import { sendResponse } from '@kitlib/http/node';
import type { Connect, Plugin, PreviewServer, ViteDevServer } from 'vite';
import { defineJobs, type JobEntry } from '../jobs/definitions.js';
import type { LocalPlatform } from './emulator.js';
import type { CloudflareAdapterOptions } from '../options.js';
import { writeTypes } from '../config/platform-types.js';
import { isTriggerPath, triggerManually } from '../runtime/manual.js';
import { BUILT_EXPORTS, builtJobFile, findExportsFile, findJobFiles } from '../jobs/sources.js';

/** The middleware that runs a cron job on a POST request. With `everyJob`, jobs need not set `manual`. */
function triggers(
	local: LocalPlatform,
	{ manual = {} }: CloudflareAdapterOptions,
	everyJob: boolean
): Connect.NextHandleFunction {
	return (req, res, next) => {
		const url = new URL(`http://localhost${req.url}`);
		const { method } = req;
		if (!method || !isTriggerPath(url.pathname, manual)) return next();
		const header = (name: string): string | null => req.headers[name]?.toString() ?? null;
		Promise.all([local.jobs(), local.platform()])
			.then(([found, platform]) => {
				const jobs = everyJob ? found.map((job) => ({ ...job, manual: true })) : found;
				return triggerManually(
					{ method, url, header },
					jobs,
					{ enabled: true, ...manual },
					{ env: platform.env, ctx: platform.ctx }
				);
			})
			.then((response) => sendResponse(res, response), next);
	};
}

/** Makes job files and the app's own exports part of the built server, and runs jobs in dev and preview. */
export function jobsPlugin(
	{ kit }: BuildConfig,
	options: CloudflareAdapterOptions,
	local: LocalPlatform
): Plugin {
	const { src } = kit.files;
	local.outDir = kit.outDir;
	local.inVite = true;

	function serve(server: ViteDevServer | PreviewServer, dev: boolean): void {
		server.middlewares.use(triggers(local, options, dev));
		// Vite exits as soon as it has closed, which would leave workerd running.
		const close = server.close.bind(server);
		server.close = () => local.dispose().catch(console.error).then(close);
	}

	return {
		name: 'kitlib:cloudflare-jobs',
		// This must come before the framework's middleware, which answers every request.
		enforce: 'pre',
		sharedDuringBuild: true,
		buildStart() {
			if (this.environment.mode !== 'build' || this.environment.name !== 'ssr') return;
			const own = findExportsFile(options, src);
			const emit = (id: string, fileName: string): string =>
				this.emitFile({ type: 'chunk', id, fileName, preserveSignature: 'strict' });
			for (const [i, file] of findJobFiles(src).entries()) emit(resolve(file), builtJobFile(i));
			if (own) emit(own, BUILT_EXPORTS);
		},
		configureServer(server) {
			let files: string[] | undefined;
			server.watcher.on('all', (_, file) => {
				files = undefined;
				if (resolve(file) === local.wrangler.file) void server.restart();
			});
			const load = (file: string): Promise<AnyRecord> => server.ssrLoadModule(resolve(file));
			local.source = async () => {
				files ??= findJobFiles(src);
				const modules = await Promise.all(
					files.map(async (file): Promise<[string, object]> => [file, await load(file)])
				);
				return [...defineJobs(modules).values()].map((job): JobEntry => ({
					...job,
					load: () => load(job.file)
				}));
			};
			writeTypes(local.wrangler, kit.outDir);
			serve(server, true);
		},
		configurePreviewServer(server) {
			const built = local.built() as Array<JobEntry & { chunk: string }>;
			const url = (chunk: string): string =>
				pathToFileURL(join(kit.outDir, 'output', 'server', chunk)).href;
			local.source = async () =>
				built.map((job) => ({ ...job, load: () => import(url(job.chunk)) }));
			serve(server, false);
		}
	};
}
