// Svelte is the binding of an app that names no other. No other file of this package imports it.
import type { AnyRecord } from '@kitlib/http';
import type { Binding } from '@kitlib/server/binding';
import type { SvelteConfig, SveltePluginOptions } from '@kitlib/svelte/vite';
import { readConfig } from './config/load.js';
import type { KitConfig, ValidatedKitConfig } from './config/types.js';

/** What a `svelte.config.js` exports. */
export interface Config extends SvelteConfig {
	kit?: KitConfig;
	[name: string]: AnyRecord[string];
}

/** The options of the Vite plugin: those of the framework beside those of Svelte. */
export type PluginOptions = KitConfig & SveltePluginOptions;

/** A Svelte app's config, with every default. */
export type ValidatedConfig = Omit<Config, 'kit'> & {
	kit: ValidatedKitConfig;
	extensions: string[];
};

/** It is imported only when it is needed, so an app with another binding never loads Svelte. */
export async function defaultBinding(): Promise<Binding> {
	return (await import('@kitlib/svelte/vite')).binding;
}

/** Reads `svelte.config.js`, overrides it with the plugin's own options, and checks both. */
export async function loadConfig(
	root: string,
	options: PluginOptions = {}
): Promise<ValidatedConfig> {
	return readConfig(root, options, await defaultBinding());
}
