import { existsSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { closestName } from '@kitlib/router-core';
import { loadConfigFromFile } from 'vite';
import { isRecord, texts } from './rules.js';
import type { Config, PluginOptions, ValidatedConfig } from './types.js';
import { KIT_OPTIONS, validateKitConfig } from './validate.js';

const FILE_NAMES = ['js', 'ts', 'mjs', 'mts'].map((extension) => `svelte.config.${extension}`);
const OF_SVELTE = ['extensions', 'preprocess', 'compilerOptions', 'onwarn', 'vitePlugin'];
const OF_SVELTES_PLUGIN = [
	'include',
	'exclude',
	'emitCss',
	'disableDependencyReinclusion',
	'prebundleSvelteLibraries',
	'inspector',
	'dynamicCompileOptions',
	'hot',
	'ignorePluginPreprocessors',
	'configFile'
];

/** The project's `svelte.config` file, if it has one. */
export function findConfigFile(root: string): string | undefined {
	return FILE_NAMES.map((name) => join(root, name)).find(existsSync);
}

async function importConfig(file: string): Promise<Config> {
	const config = file.endsWith('ts')
		? (await loadConfigFromFile({ command: 'build', mode: 'production' }, file))?.config
		: (await import(`${pathToFileURL(file)}?t=${statSync(file).mtimeMs}`)).default;
	if (!isRecord(config)) throw new Error('Its default export must be an object.');
	const misplaced = Object.keys(config).find((name) => KIT_OPTIONS.includes(name));
	if (misplaced) throw new Error(`${misplaced} belongs inside "kit". Move it to kit.${misplaced}.`);
	return config;
}

/** Plain objects are merged. An adapter is one, but is taken whole. */
function merge(under: unknown, over: unknown): unknown {
	if (!isRecord(under) || !isRecord(over) || 'adapt' in over) return over ?? under;
	const names = Object.keys({ ...under, ...over });
	return Object.fromEntries(names.map((name) => [name, merge(under[name], over[name])]));
}

/** The plugin's flat options, in the shape of a `svelte.config.js`. */
function nest(options: PluginOptions): Config {
	const config: Config & { kit: Record<string, unknown> } = { kit: {} };
	const known = [...KIT_OPTIONS, ...OF_SVELTE, ...OF_SVELTES_PLUGIN];
	for (const [name, value] of Object.entries(options)) {
		if (name === 'kit') throw new Error('The plugin takes its options with no "kit" around them.');
		if (!known.includes(name))
			throw new Error(`${name} is not an option. Did you mean ${closestName(name, known)}?`);
		if (OF_SVELTE.includes(name)) config[name] = merge(config[name], value);
		else if (KIT_OPTIONS.includes(name)) config.kit[name] = value;
		else if (name !== 'configFile') config.vitePlugin = { ...config.vitePlugin, [name]: value };
	}
	return config;
}

async function blame<T>(source: string, run: () => Promise<T> | T): Promise<T> {
	try {
		return await run();
	} catch (cause) {
		throw new Error(`${source}: ${(cause as Error).message}`, { cause });
	}
}

/** Reads `svelte.config.js`, lays the plugin's own options over it, and checks both. */
export async function loadConfig(
	root: string,
	options: PluginOptions = {}
): Promise<ValidatedConfig> {
	const file = findConfigFile(root);
	const name = file?.slice(root.length + 1) ?? 'svelte.config.js';
	const stored: Config = file ? await blame(name, () => importConfig(file)) : {};
	await blame(name, () => validateKitConfig(stored.kit, root, 'kit'));

	return blame('The options of sveltekit() in the Vite config', () => {
		const config = merge(stored, nest(options)) as Config;
		const extensions = texts(
			['.svelte'],
			'an array of extensions, such as ".svelte"',
			/^\.[\w.-]+$/
		)(config.extensions, 'extensions');
		return {
			...config,
			extensions: extensions as string[],
			kit: validateKitConfig(config.kit, root)
		};
	});
}
