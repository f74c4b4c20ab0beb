import { cp, readdir, readFile, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { builtApp, FRAMEWORKS } from '../contestants.js';
import { cpuTimeOf, timeStart, underLoad, withServers } from '../servers.js';
import { inTurns, median } from '../statistics.js';
import { printTable, times } from '../tables.js';
import { checkAnswers, WORKLOADS } from '../workloads.js';

/** Each is switched off by its variable, or else by a replacement in a copy of the built server. */
const FAST_PATHS = [
	{ name: 'Buffered responses', workload: 'endpoint', env: { KITLIB_BUFFERED_RESPONSES: 'off' } },
	{ name: 'The request queue', workload: 'table', env: { KITLIB_REQUEST_QUEUE: 'off' } },
	{
		name: 'Small files in memory',
		workload: 'static',
		env: { KITLIB_FILES_IN_MEMORY: 'off' }
	},
	{
		name: 'An internal GET with no Request',
		workload: 'fetch',
		replace: ['handler && !given && !init', 'false']
	},
	{
		name: 'Plain data in a page',
		workload: 'table',
		replace: [/function plainScript\(.*\{/g, '$& return;']
	},
	{
		name: 'Plain data in __data.json',
		workload: 'data',
		replace: [/function plainFlat\(.*\{/g, '$& return;']
	},
	{
		name: 'Node’s hash for ETags',
		workload: 'table',
		replace: [/nativeHash = [^;]+/g, 'nativeHash = undefined']
	}
];

async function without(app, { name, env, replace }) {
	if (!replace) return { ...app, env };
	const directory = `${app.directory}-without`;
	await rm(directory, { recursive: true, force: true });
	await cp(join(app.directory, 'build'), join(directory, 'build'), { recursive: true });
	const server = join(directory, 'build/server');
	let found = false;
	for (const file of await readdir(server, { recursive: true })) {
		if (!file.endsWith('.js')) continue;
		const code = await readFile(join(server, file), 'utf8');
		const changed = code.replaceAll(...replace);
		found ||= changed !== code;
		await writeFile(join(server, file), changed);
	}
	if (!found) throw new Error(`The built server has no ${replace[0]}. Update the entry "${name}".`);
	return { directory };
}

/** Loads the servers at the same time, on one core, so that the machine's noise falls on them alike. */
async function compare(servers, workload, { rounds, seconds }) {
	for (const server of servers) await checkAnswers(server.origin, workload);
	async function measure(server) {
		const before = cpuTimeOf(server);
		const { requests, p99 } = await underLoad(server, workload, seconds);
		return { cpu: (cpuTimeOf(server) - before) / requests, p99 };
	}
	const round = () => Promise.all(servers.map(measure));
	// The warm-up is counted in CPU time, so that the compiler also catches up on a busy machine.
	while (servers.some((server) => cpuTimeOf(server) < 2 * seconds * 1e6)) await round();
	const results = [];
	while (results.length < 3 * rounds) results.push(await round());
	return results;
}

/** What each fast path saves: the server's CPU time for one request, with it and without. */
export async function fastPaths(options) {
	const app = await builtApp(FRAMEWORKS[0], 'plain');
	const rows = [];
	for (const path of FAST_PATHS) {
		if (options.workloads?.split(',').includes(path.workload) === false) continue;
		const workload = WORKLOADS.find(({ name }) => name === path.workload);
		const results = await withServers([app, await without(app, path)], (servers) =>
			compare(servers, workload, options)
		);
		const both = (key) => [0, 1].map((i) => median(results.map((pair) => pair[i][key])));
		const ratios = results.map(([on, off]) => off.cpu / on.cpu);
		const range = `${times(Math.min(...ratios))} to ${times(Math.max(...ratios))}`;
		rows.push([
			path.name,
			path.workload,
			...both('cpu'),
			times(median(ratios)),
			range,
			...both('p99')
		]);
	}
	printTable(
		['Fast path', 'Workload', 'CPU, µs', 'Without it', 'Ratio', 'Range', 'p99, ms', 'Without it'],
		rows
	);
}

/** What the compile cache saves of the time from `node build` to the first page. */
export async function compileCache({ rounds }) {
	const app = await builtApp(FRAMEWORKS[0], 'plain');
	const [on, off] = await inTurns([{}, { NODE_DISABLE_COMPILE_CACHE: '1' }], 20 * rounds, (env) =>
		timeStart(
			app,
			() => ['build'],
			{ NODE_ENV: 'production', ...env },
			(_, child) => ({ cpu: cpuTimeOf({ child }) / 1000 })
		)
	);
	const row = (name, key) => [name, on[key], off[key], times(off[key] / on[key])];
	printTable(
		['To the first page, ms', 'With the compile cache', 'Without it', 'Ratio'],
		[row('Time', 'start'), row('CPU time', 'cpu')]
	);
}
