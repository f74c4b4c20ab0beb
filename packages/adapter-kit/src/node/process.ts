import { connect } from 'node:net';
import { fs } from '../files/fs.js';
import { SettingError } from './variables.js';

/** Removes a socket file that a dead process has left. Throws if the file is in use, or is not a socket. */
export async function removeStaleSocket(path: string): Promise<void> {
	const found = path.startsWith('\\\\') ? undefined : fs.lstatSync(path, { throwIfNoEntry: false });
	if (!found) return;
	if (!found.isSocket())
		throw new SettingError(`SOCKET_PATH is ${path}, which exists and is not a socket.`);
	const inUse = await new Promise((resolve) => {
		const probe = connect(path, () => resolve(!!probe.destroy()));
		probe.once('error', () => resolve(false));
	});
	if (inUse) throw new SettingError(`SOCKET_PATH is ${path}, where another server is listening.`);
	fs.unlinkSync(path);
}

/** Waits for some work, or until `timeout` milliseconds have passed. It keeps the process alive meanwhile. */
export async function waitAtMost(timeout: number, work: Promise<unknown>): Promise<void> {
	let timer: NodeJS.Timeout | undefined;
	const late = new Promise((resolve) => {
		timer = setTimeout(resolve, timeout);
	});
	await Promise.race([work, late]).finally(() => clearTimeout(timer));
}

/**
 * Emits `sveltekit:shutdown`. The process then ends by itself once the app has closed what it holds
 * open, or is ended after `timeout` milliseconds.
 */
export async function runCleanUp(reason: string, timeout: number): Promise<void> {
	setTimeout(() => process.exit(), Math.max(timeout, 1000)).unref();
	const emitter: NodeJS.EventEmitter = process;
	const listeners = emitter.rawListeners('sveltekit:shutdown');
	const results = await Promise.allSettled(
		listeners.map(async (listener) => listener.call(process, reason))
	);
	for (const result of results) {
		if (result.status === 'fulfilled') continue;
		console.error(result.reason);
		process.exitCode = 1;
	}
}

/** Ends the process. For a bad setting or a port that is in use, it prints only the message, with no stack trace. */
export function failToStart(error: unknown): never {
	const plain =
		error instanceof SettingError ||
		/^(EADDR|EACCES|ENOTFOUND)/.test(`${(error as NodeJS.ErrnoException)?.code}`);
	console.error(plain ? (error as Error).message : error);
	process.exit(1);
}

function logRejection(reason: unknown): void {
	if (process.listenerCount('unhandledRejection') === 1)
		console.error('A promise rejected, and nothing was waiting for it:', reason);
}

/** Logs rejections that nobody handles, unless the app has its own listener. By default Node would exit, and end every other request too. */
export function surviveRejections(): void {
	process.off('unhandledRejection', logRejection).on('unhandledRejection', logRejection);
}
