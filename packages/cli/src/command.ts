import type { ParseArgsConfig } from 'node:util';
import type { Facade } from '@kitlib/vite';

/** The package that runs the commands. */
export interface CliHost {
	version: string;
	facade: Facade;
}

/** One command of `kitlib`. */
export interface Command {
	summary: string;
	help: string;
	options: ParseArgsConfig['options'];
	/** How many arguments it takes at most. */
	positionals: number;
	/** Runs the command, and resolves to its exit code. */
	run(values: Record<string, unknown>, positionals: string[], host: CliHost): Promise<number>;
}
