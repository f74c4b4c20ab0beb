import { parseArgs } from 'node:util';
import { closestName } from '@kitlib/router-core';
import type { CliHost, Command } from './command.js';
import { migrate } from './migrate/command.js';
import { routes } from './routes.js';

export type { CliHost };

const sync: Command = {
	summary: 'Write the generated tsconfig and types',
	help: `kitlib sync [--mode <mode>]

  --mode  Says which .env files are read`,
	options: { mode: { type: 'string' } },
	positionals: 0,
	async run({ mode }, _, { facade }) {
		await (await import('@kitlib/vite')).syncProject({ mode: mode as string, facade });
		return 0;
	}
};

const COMMANDS = new Map(Object.entries({ sync, routes, migrate }));

const USAGE = `Usage: kitlib <command> [options]

${[...COMMANDS].map(([name, { summary }]) => `  ${name.padEnd(9)}${summary}`).join('\n')}

Each command has --help. To run an app, use vite dev, vite build and vite preview.`;

/** The exit codes. */
const FAILED = 1;
const MISUSED = 2;

function succeed(message: string): number {
	console.log('%s', message);
	return 0;
}

function fail(code: number, message: string): number {
	console.error('%s', message);
	return code;
}

/** Runs `kitlib` with these arguments. It gives the exit code: 1 for a failure, and 2 for a wrong use. */
export async function runCli([name, ...args]: string[], host: CliHost): Promise<number> {
	if (name === '--version' || name === '-v') return succeed(host.version);
	if (name === undefined || name === '--help' || name === '-h') return succeed(USAGE);
	const command = COMMANDS.get(name);
	if (!command)
		return fail(
			MISUSED,
			`There is no command "${name}". Did you mean ${closestName(name, [...COMMANDS.keys()])}?\n\n${USAGE}`
		);

	const help = `${command.summary}.\n\nUsage: ${command.help}`;
	let given;
	try {
		given = parseArgs({
			args,
			allowPositionals: true,
			options: { ...command.options, help: { type: 'boolean', short: 'h' } }
		});
		if (given.positionals.length > command.positionals)
			throw new Error(`"${given.positionals.at(-1)}" is one argument too many.`);
	} catch (error) {
		return fail(MISUSED, `${(error as Error).message}\n\n${help}`);
	}
	if (given.values.help) return succeed(help);
	return command
		.run(given.values, given.positionals, host)
		.catch((error) => fail(FAILED, error?.message ?? `${error}`));
}
