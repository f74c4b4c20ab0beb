import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';

const MANAGERS = [
	{ name: 'pnpm', command: 'pnpm add -D ', locks: ['pnpm-lock.yaml'] },
	{ name: 'yarn', command: 'yarn add -D ', locks: ['yarn.lock'] },
	{ name: 'bun', command: 'bun add -d ', locks: ['bun.lock', 'bun.lockb'] },
	{ name: 'deno', command: 'deno add -D npm:', locks: ['deno.lock'] },
	{ name: 'npm', command: 'npm install -D ', locks: ['package-lock.json'] }
];

/** The command that adds a package. The nearest lock file says whose it is, or else whoever ran the build. */
export function installCommand(
	name: string,
	from: string = process.cwd(),
	agent: string = process.env.npm_config_user_agent ?? ''
): string {
	const locked = MANAGERS.find(({ locks }) => locks.some((lock) => existsSync(join(from, lock))));
	if (!locked && dirname(from) !== from) return installCommand(name, dirname(from), agent);
	return (
		(locked ?? MANAGERS.find((one) => agent.startsWith(`${one.name}/`)) ?? MANAGERS.at(-1)!)
			.command + name
	);
}
