// The built app runs in this thread while it is analysed and prerendered, so that what it leaves
// open, such as a database connection, cannot keep the build from ending.

import { join } from 'node:path';
import { parentPort, workerData } from 'node:worker_threads';
import { bufferedBody } from '@kitlib/http/responses';
import { createReadableStream } from '@kitlib/http/node';
import type { AppDescription, PrerenderedResponse, RespondOptions } from '@kitlib/server';
import { staticFile } from '../project/static-file.js';
import { importServer } from './import-server.js';
import { limitCalls } from './limit-calls.js';

/** What the thread is started with. */
export interface ThreadOptions {
	server: string;
	manifestFile: string;
	/** The static folder, and the path that it is served under. */
	assets: string;
	base: string;
	env: Record<string, string>;
	withoutHooks: boolean;
	/** How many URLs may be rendered at once. */
	concurrency: number;
	/** The adapter's `preload`. */
	preload?: string;
	/** Set if the adapter has an emulator. The thread loads this Vite config to get the adapter. */
	emulator?: { configFile: string | undefined; mode: string };
}

/** A response in a form that can cross between threads. */
export interface SentResponse {
	status: number;
	headers: Array<[string, string]>;
	body: string | ArrayBuffer | null;
	routeId: string | null;
	dependencies?: Array<[string, SentResponse]>;
}

/** What the build may ask of the app. */
export interface AppCalls {
	describe(): Promise<AppDescription>;
	remoteEntries(): Promise<string[]>;
	prerender(url: string): Promise<SentResponse | null>;
	fallback(origin: string): Promise<string>;
	/** Resolves once the app's console output has reached the main thread. */
	flush(): Promise<unknown>;
}

async function pack({ response, routeId }: PrerenderedResponse): Promise<SentResponse> {
	const body = bufferedBody(response) ?? (response.body && (await response.arrayBuffer()));
	return { status: response.status, headers: [...response.headers], body, routeId };
}

async function loadEmulation({
	configFile,
	mode
}: NonNullable<ThreadOptions['emulator']>): Promise<RespondOptions['emulate']> {
	const [{ findSession }, { emulation }] = await Promise.all([
		import('../config/find-session.js'),
		import('../local-host.js')
	]);
	const session = await findSession({ configFile, mode, command: 'build' });
	return emulation(await session?.config.kit.adapter?.emulate?.());
}

async function start(options: ThreadOptions): Promise<AppCalls> {
	if (options.preload) await import(options.preload);
	const { Server, manifest } = await importServer(options.server, options.manifestFile);
	const server = new Server(manifest, { building: true, withoutHooks: options.withoutHooks });
	await server.init({
		env: options.env,
		read: (name) => createReadableStream(join(options.server, name)),
		// The site is not deployed yet, so a file that is not in the static folder is a 404.
		readServed: (path) =>
			staticFile(options.assets, options.base, path) ?? new Response(null, { status: 404 })
	});
	const emulate = options.emulator && (await loadEmulation(options.emulator));
	return {
		describe: () => server.app.describe(),
		remoteEntries: () => server.app.remoteEntries(),
		fallback: (origin) => server.app.renderFallback(origin, { emulate }),
		flush: () =>
			Promise.all(
				[process.stdout, process.stderr].map(
					(stream) => new Promise((done) => stream.write('', done))
				)
			),
		prerender: limitCalls(options.concurrency, async (url) => {
			const result = await server.app.prerender(new Request(url), { emulate });
			if (!result) return null;
			const sent = await pack(result);
			sent.dependencies = [];
			for (const [path, dependency] of result.dependencies)
				sent.dependencies.push([path, await pack(dependency)]);
			return sent;
		})
	};
}

if (!parentPort) throw new Error('This module must be started as a worker thread.');
const port = parentPort;
const started = start(workerData);
// A failure to start is sent as the answer to each call.
started.catch(() => {});
port.on(
	'message',
	async ({ id, name, argument }: { id: number; name: keyof AppCalls; argument: string }) => {
		try {
			port.postMessage({ id, value: await (await started)[name](argument) });
		} catch (thrown) {
			const error = thrown instanceof Error ? thrown : new Error(String(thrown));
			port.postMessage({ id, error: { message: error.message, stack: error.stack } });
		}
	}
);
