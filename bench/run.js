// Usage: npm run bench -- [--only throughput,scripts] [--workloads home,table] [--rounds 3]
//   [--seconds 3] [--build-rounds 3] [--chart FILE.svg]
import { cpus } from 'node:os';
import { parseArgs } from 'node:util';
import { installAndBuild, needCommand } from '../scripts/install.js';

const text = (given) => ({ type: 'string', default: given });
const { values } = parseArgs({
	options: {
		only: text(),
		workloads: text(),
		chart: text(),
		rounds: text('3'),
		seconds: text('3'),
		'build-rounds': text('3')
	}
});
needCommand('wrk');
installAndBuild();

/** Each measure, and its file. They are imported late, as they need what has just been installed. */
const MEASURES = {
	throughput: 'throughput',
	scripts: 'scripts',
	start: 'start',
	lastRoute: 'matching',
	routers: 'matching',
	build: 'builds',
	prerender: 'builds',
	dev: 'start',
	growth: 'growth',
	fastPaths: 'fast-paths',
	compileCache: 'fast-paths'
};
/** These compare kitlib only with itself, and run only when `--only` names them. */
const ON_REQUEST = ['fastPaths', 'compileCache'];
const names =
	values.only?.split(',') ?? Object.keys(MEASURES).filter((name) => !ON_REQUEST.includes(name));
const unknown = names.find((name) => !Object.hasOwn(MEASURES, name));
if (unknown)
	throw new Error(
		`There is no measure "${unknown}". They are: ${Object.keys(MEASURES).join(', ')}.`
	);

console.log(`${cpus().length} cores of ${cpus()[0].model}, Node ${process.version}`);
const options = {
	...values,
	rounds: +values.rounds,
	seconds: +values.seconds,
	buildRounds: +values['build-rounds']
};
for (const name of names) await (await import(`./measures/${MEASURES[name]}.js`))[name](options);
