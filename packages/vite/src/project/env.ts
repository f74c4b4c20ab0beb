import { splitEnv } from '@kitlib/server/binding';
import { loadEnv } from 'vite';
import type { ValidatedKitConfig } from '../config/types.js';

/** The variables of the process and of the `.env` files. */
export type Env = Record<'all' | 'public' | 'private', Record<string, string>>;

/** Reads the variables for a mode. Those of the process win over those of files. */
export function readEnv(
	{ env }: ValidatedKitConfig,
	mode: string,
	more?: Record<string, string>
): Env {
	// A byte order mark would otherwise become part of the first name.
	const read = Object.entries(loadEnv(mode, env.dir, '')).map(([name, value]) => {
		const bare = name.replace(/^\uFEFF(export\s+)?/, '');
		return [bare, process.env[bare] ?? value] as const;
	});
	const all = { ...Object.fromEntries(read.filter(([name]) => name)), ...more };
	return { all, ...splitEnv(all, env) };
}
