import cluster, { type Worker } from 'node:cluster';

/** A worker that dies is replaced after this many milliseconds, so that a crashing app cannot spin. */
const RESPAWN_DELAY = 200;

/** Runs the server in several processes. It resolves with the port once the first of them listens. */
export function superviseWorkers(count: number): Promise<number> {
	let stopping = false;
	let hasListened = false;

	function stop(signal: NodeJS.Signals): void {
		stopping = true;
		for (const worker of Object.values(cluster.workers ?? {})) worker?.process.kill(signal);
	}

	cluster.on('exit', (worker: Worker, code, signal) => {
		if (stopping) return;
		if (!hasListened) {
			// The app cannot start, and no number of tries will change that.
			process.exitCode = 1;
			return stop('SIGTERM');
		}
		console.error(`Worker ${worker.process.pid} ended with ${signal ?? code}. Starting another.`);
		setTimeout(() => stopping || cluster.fork(), RESPAWN_DELAY);
	});
	for (const signal of ['SIGTERM', 'SIGINT'] as const) process.on(signal, () => stop(signal));
	for (let i = 0; i < count; i += 1) cluster.fork();

	return new Promise((resolve) => {
		cluster.once('listening', (_, { port }) => {
			hasListened = true;
			resolve(port);
		});
		process.once('beforeExit', () => hasListened || process.exit());
	});
}
