import { existsSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { AnyRecord } from '@kitlib/http';
import { closestName } from '@kitlib/router-core';
import type { Binding } from '@kitlib/server/binding';
import { loadConfigFromFile } from 'vite';
import { isRecord, texts } from './rules.js';
import type { AppConfig } from './types.js';
import { KIT_OPTIONS, validateKitConfig } from './validate.js';

/** The names that the app's config file may have. The first one that exists is read. */
export function configFileNames({ config }: Binding): string[] {
	return ['js', 'ts', 'mjs', 'mts'].map((extension) => `${config.fileName}.${extension}`);
}

async function importConfig(file: string): Promise<AnyRecord> {
	const config = file.endsWith('ts')
		? (await loadConfigFromFile({ command: 'build', mode: 'production' }, file))?.config
		: (await import(`${pathToFileURL(file)}?t=${statSync(file).mtimeMs}`)).default;
	if (!isRecord(config)) throw new Error('Its default export must be an object.');
	const misplaced = Object.keys(config).find((name) => KIT_OPTIONS.includes(name));
	if (misplaced) throw new Error(`${misplaced} belongs inside "kit". Move it to kit.${misplaced}.`);
	return config;
}

/** Merges plain objects, where `over` wins. An adapter is a plain object too, but is taken whole. */
function merge(under: unknown, over: unknown): unknown {
	if (!isRecord(under) || !isRecord(over) || 'adapt' in over) return over ?? under;
	const names = Object.keys({ ...under, ...over });
	return Object.fromEntries(names.map((name) => [name, merge(under[name], over[name])]));
}

/** Gives the plugin's flat options the shape of a config file. */
function nest({ extensions, ...options }: AnyRecord, binding: Binding): AnyRecord {
	const kit: AnyRecord = {};
	const ofBinding: AnyRecord = {};
	const known = [...KIT_OPTIONS, 'extensions', ...binding.config.optionNames];
	for (const [name, value] of Object.entries(options)) {
		if (name === 'kit') throw new Error('The plugin takes its options with no "kit" around them.');
		if (!known.includes(name))
			throw new Error(`${name} is not an option. Did you mean ${closestName(name, known)}?`);
		if (KIT_OPTIONS.includes(name)) kit[name] = value;
		else ofBinding[name] = value;
	}
	return { ...binding.config.nest(ofBinding), extensions, kit };
}

/** Runs some code, and starts the message of any error with the name of its source. */
async function blame<T>(source: string, run: () => Promise<T> | T): Promise<T> {
	try {
		return await run();
	} catch (cause) {
		throw new Error(`${source}: ${(cause as Error).message}`, { cause });
	}
}

/** Reads the binding's config file, overrides it with the plugin's own options, and checks both. */
export async function readConfig(
	root: string,
	options: AnyRecord,
	binding: Binding
): Promise<AppConfig> {
	const name = configFileNames(binding).find((one) => existsSync(join(root, one)));
	let stored: AnyRecord = {};
	if (name) {
		stored = await blame(name, () => importConfig(join(root, name)));
		await blame(name, () => validateKitConfig(stored.kit, root, 'kit'));
	}

	return blame('The options of sveltekit() in the Vite config', () => {
		const config = merge(stored, nest(options, binding)) as AnyRecord;
		const extensions = texts(
			binding.extensions,
			`an array of extensions, such as "${binding.extensions[0]}"`,
			/^\.[\w.-]+$/
		)(config.extensions, 'extensions');
		return {
			...config,
			extensions: extensions as string[],
			kit: validateKitConfig(config.kit, root)
		};
	});
}
