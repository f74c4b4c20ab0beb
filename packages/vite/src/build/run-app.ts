import { Worker } from 'node:worker_threads';
import { writeFile } from '@kitlib/adapter-kit/files';
import type { Session } from '../session.js';
import type { AppCalls, ThreadOptions } from './app-thread.js';
import { manifestCode, type BuildOutput } from './manifest.js';

type Reply = { value?: unknown; error?: object };

/** Starts the built app in a thread of its own, gives it to `use`, and ends the thread. */
export async function withApp<T>(
	session: Session,
	output: BuildOutput,
	{ withoutHooks = false, configFile }: { withoutHooks?: boolean; configFile?: string },
	use: (app: AppCalls) => Promise<T>
): Promise<T> {
	const { adapter, files, paths, prerender } = session.config.kit;
	const manifestFile = 'manifest-full.js';
	writeFile(
		session.output('server', manifestFile),
		`export const manifest = ${manifestCode(session, { ...output, prerendered: undefined }, '.')};\n`
	);
	const workerData: ThreadOptions = {
		server: session.output('server'),
		manifestFile,
		assets: files.assets,
		base: paths.base,
		env: session.env.all,
		preload: adapter?.preload,
		withoutHooks,
		concurrency: prerender.concurrency,
		emulator: adapter?.emulate && !withoutHooks ? { configFile, mode: session.mode } : undefined
	};
	// The thread starts from a script, because it inherits Node's flags and some of them forbid an entry file.
	const entry = JSON.stringify(new URL('./app-thread.js', import.meta.url));
	const worker = new Worker(`import(${entry})`, { eval: true, workerData });

	const waiting = new Map<number, (reply: Reply) => void>();
	let failure: Error | undefined;
	let next = 0;
	function fail(error: Error): void {
		failure ??= error;
		for (const settle of waiting.values()) settle({ error: failure });
	}
	worker.on('message', (reply) => waiting.get(reply.id)?.(reply));
	worker.once('error', fail);
	worker.once('exit', (code) =>
		fail(new Error(`The app exited with code ${code} during the build.`))
	);

	const call =
		(name: keyof AppCalls) =>
		async (argument?: string): Promise<never> => {
			if (failure) throw failure;
			const id = next++;
			worker.postMessage({ id, name, argument });
			const { value, error } = await new Promise<Reply>((settle) => waiting.set(id, settle));
			waiting.delete(id);
			if (error) throw error instanceof Error ? error : Object.assign(new Error(), error);
			return value as never;
		};
	const app: AppCalls = {
		describe: call('describe'),
		remoteEntries: call('remoteEntries'),
		prerender: call('prerender'),
		fallback: call('fallback'),
		flush: call('flush')
	};
	try {
		return await use(app);
	} finally {
		await app.flush().catch(() => {});
		await worker.terminate();
	}
}
