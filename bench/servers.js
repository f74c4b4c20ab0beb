import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { get } from 'node:http';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { setTimeout as delay } from 'node:timers/promises';
import { freePort, launch, run, serve } from '../e2e/support/processes.js';
import { NODE, ROOT } from '../scripts/install.js';
import { timed } from './statistics.js';

/** The server gets one core and the load generator another, where that can be arranged. */
const pinned = (core, command, ...args) =>
	process.platform === 'linux' && availableParallelism() > 1
		? ['taskset', ['-c', `${core}`, command, ...args]]
		: [command, args];

/** Starts these built apps, gives their servers to `use`, and stops them. */
export async function withServers(apps, use) {
	const servers = [];
	try {
		for (const { directory: cwd, env } of apps)
			servers.push(
				await serve(...pinned(0, NODE, 'build'), { cwd, env: { NODE_ENV: 'production', ...env } })
			);
		return await use(servers);
	} finally {
		await Promise.all(servers.map((server) => server.stop()));
	}
}

/** A server's resident memory in MB. */
export const rssOf = ({ child }) =>
	(Number(execFileSync('ps', ['-o', 'rss=', '-p', `${child.pid}`])) * 1024) / 1e6;

/** How many microseconds of CPU time a server's threads have used. It needs Linux. */
export function cpuTimeOf({ child }) {
	const threads = `/proc/${child.pid}/task`;
	const nanoseconds = (id) => parseInt(readFileSync(`${threads}/${id}/schedstat`, 'utf8'));
	return readdirSync(threads).reduce((sum, id) => sum + nanoseconds(id), 0) / 1000;
}

/** Loads a server for some seconds. It gives the number of requests, their rate, and the p99 latency in milliseconds. */
export async function underLoad({ origin, port }, { path, request }, seconds) {
	const { method = 'GET', body, headers = {} } = request?.(origin) ?? {};
	const script = join(ROOT, `.cache/request-${port}.lua`);
	writeFileSync(
		script,
		`wrk.method = "${method}"\n${body ? `wrk.body = "${body}"` : ''}
function done(_, latency) print("p99: " .. latency:percentile(99)) end`
	);
	const flags = Object.entries(headers).flatMap(([name, value]) => ['-H', `${name}: ${value}`]);
	const args = ['-t1', '-c32', `-d${seconds}s`, '--timeout', '30s', '-s', script, ...flags];
	const { output } = await run(...pinned(1, 'wrk', ...args, origin + path));
	rmSync(script);
	if (/Non-2xx|Socket errors/.test(output))
		throw new Error(`${origin}${path} failed under load:\n${output}`);
	return {
		requests: Number(/(\d+) requests in/.exec(output)[1]),
		rate: Number(/Requests\/sec:\s*([\d.]+)/.exec(output)[1]),
		p99: /p99: (\d+)/.exec(output)[1] / 1000
	};
}

/** Asks for a page again and again, until it has the text that is expected. */
export async function untilServed(url, expected) {
	const deadline = Date.now() + 300_000;
	while (Date.now() < deadline) {
		const page = await once(
			get(url, { agent: false, headers: { accept: 'text/html' } }),
			'response'
		)
			.then(([response]) => text(response))
			.catch(() => '');
		if (page.includes(expected)) return;
		await delay(page ? 20 : 3);
	}
	throw new Error(`${url} never had ${expected}.`);
}

/** Times a server from its command to its first page, gives its origin and process to `use`, and ends it. */
export async function timeStart({ directory: cwd }, args, env, use) {
	const port = await freePort();
	const origin = `http://127.0.0.1:${port}`;
	const { child } = launch(NODE, args(port), {
		cwd,
		env: { PORT: `${port}`, HOST: '127.0.0.1', ...env }
	});
	const exited = once(child, 'exit');
	try {
		return {
			start: await timed(() => untilServed(origin, '<h1>Home</h1>')),
			...(await use?.(origin, child))
		};
	} finally {
		child.kill('SIGKILL');
		await exited;
	}
}
