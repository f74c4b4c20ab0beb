import { svelte } from '@sveltejs/vite-plugin-svelte';
import type { Plugin } from 'vite';
import { componentWarningsPlugin } from './component-warnings.js';
import { lateSnapshotPlugin } from './late-snapshot.js';
import type { SvelteConfig } from './options.js';
import { unusedListsPlugin } from './unused-lists.js';

/** Svelte's own Vite plugins, and ours that know Svelte's syntax or output. */
export function plugins(config: SvelteConfig): Plugin[] {
	const { extensions, preprocess, compilerOptions, onwarn, vitePlugin } = config;
	const options = { ...vitePlugin, extensions, preprocess, compilerOptions, onwarn };
	// Svelte's plugin would replace its own default with an `undefined`.
	const given = Object.entries(options).filter(([, value]) => value !== undefined);
	return [
		...svelte({ ...Object.fromEntries(given), configFile: false }),
		componentWarningsPlugin(config),
		lateSnapshotPlugin(config),
		unusedListsPlugin()
	];
}
