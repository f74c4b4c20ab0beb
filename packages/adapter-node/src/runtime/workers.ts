import type { Cluster, Worker } from 'node:cluster';

/** A worker that dies is replaced after this many milliseconds, so that a crashing app does not restart in a tight loop. */
const RESPAWN_DELAY = 200;

/** `node:cluster` is loaded on first use, so that a server with one process starts sooner. */
const loadCluster = (): Cluster => process.getBuiltinModule('node:cluster') as unknown as Cluster;

/** Whether this process is not a cluster's worker. Only a process with a channel to its parent can be one. */
export function isPrimary(): boolean {
	return !process.send || loadCluster().isPrimary;
}

/** Starts a worker. If it dies while Node is handing it a connection, this closes the connection, which would otherwise hang. */
function fork(cluster: Cluster): void {
	const { process: child } = cluster.fork();
	const send = child.send.bind(child) as (...args: unknown[]) => boolean;
	let passing: { close(): void } | undefined;
	child.send = (message: unknown, ...rest: unknown[]) => {
		if ((message as { act?: string }).act === 'newconn') passing = rest[0] as typeof passing;
		return send(message, ...rest);
	};
	// Closing does nothing to a connection that the worker received. A worker that exits with 0 has handed its last one back.
	child.once('exit', (code) => code === 0 || passing?.close());
}

/** Runs the server in several processes. It resolves with the port once the first of them listens. */
export function superviseWorkers(count: number): Promise<number> {
	const cluster = loadCluster();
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
		setTimeout(() => stopping || fork(cluster), RESPAWN_DELAY);
	});
	for (const signal of ['SIGTERM', 'SIGINT'] as const) process.on(signal, () => stop(signal));
	for (let i = 0; i < count; i += 1) fork(cluster);

	return new Promise((resolve) => {
		cluster.once('listening', (_, { port }) => {
			hasListened = true;
			resolve(port);
		});
		process.once('beforeExit', () => hasListened || process.exit());
	});
}
