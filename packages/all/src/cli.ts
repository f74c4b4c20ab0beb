import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { facade } from './facade.js';

const USAGE = `Usage: kitlib sync [--mode <mode>]

Writes the generated tsconfig and types. The mode says which .env files to read.
To run an app, use vite dev, vite build and vite preview.`;

async function run(): Promise<void> {
	const { values, positionals } = parseArgs({
		allowPositionals: true,
		options: {
			mode: { type: 'string' },
			help: { type: 'boolean', short: 'h' },
			version: { type: 'boolean', short: 'v' }
		}
	});
	if (values.version)
		return console.log(
			JSON.parse(readFileSync(join(facade.directory, 'package.json'), 'utf8')).version
		);
	if (values.help || positionals.length === 0) return console.log(USAGE);
	if (positionals.join() !== 'sync')
		throw new Error(`There is no command "${positionals.join(' ')}".\n\n${USAGE}`);
	const { syncProject } = await import('@kitlib/vite');
	await syncProject({ mode: values.mode, facade });
}

await run().catch((error: Error) => {
	console.error(error.message);
	process.exitCode = 1;
});
