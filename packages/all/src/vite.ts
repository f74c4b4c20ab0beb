import { kitlib as plugins, type PluginOptions } from '@kitlib/vite';
import type { Plugin } from 'vite';
import { facade } from './facade.js';

/** The Vite plugins of an app. The options override those of `svelte.config.js`. */
export function sveltekit(options?: PluginOptions): Promise<Plugin[]> {
	return plugins(options, facade);
}

export { sveltekit as kitlib };
