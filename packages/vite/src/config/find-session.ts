import { loadConfigFromFile, type Plugin } from 'vite';
import type { Session } from '../session.js';

async function flatten(option: unknown): Promise<Plugin[]> {
	const value = await option;
	if (!Array.isArray(value)) return value ? [value as Plugin] : [];
	return (await Promise.all(value.map(flatten))).flat();
}

/** Loads the Vite config of the working directory, and finds the framework's plugin in it. */
export async function findSession({
	configFile,
	mode,
	command
}: {
	configFile?: string;
	mode: string;
	command: 'serve' | 'build';
}): Promise<Session | undefined> {
	const loaded = await loadConfigFromFile({ command, mode }, configFile, undefined, 'silent');
	const plugins = await flatten(loaded?.config.plugins);
	return plugins.find(({ name }) => name === 'vite-plugin-sveltekit-setup')?.api?.session;
}
