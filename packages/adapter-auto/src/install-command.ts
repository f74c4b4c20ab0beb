import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';

const NPM = { name: 'npm', command: 'npm install -D ', locks: ['package-lock.json'] };
const MANAGERS = [
	{ name: 'pnpm', command: 'pnpm add -D ', locks: ['pnpm-lock.yaml'] },
	{ name: 'yarn', command: 'yarn add -D ', locks: ['yarn.lock'] },
	{ name: 'bun', command: 'bun add -d ', locks: ['bun.lock', 'bun.lockb'] },
	{ name: 'deno', command: 'deno add -D npm:', locks: ['deno.lock'] },
	NPM
];

/** The command that adds a package. It is for the package manager of the nearest lock file, or else the one that runs the build. */
export function installCommand(
	name: string,
	from: string = process.cwd(),
	agent: string = process.env.npm_config_user_agent ?? ''
): string {
	const locked = MANAGERS.find(({ locks }) => locks.some((lock) => existsSync(join(from, lock))));
	if (!locked && dirname(from) !== from) return installCommand(name, dirname(from), agent);
	const manager = locked ?? MANAGERS.find((one) => agent.startsWith(`${one.name}/`)) ?? NPM;
	return manager.command + name;
}
