import type { AnyRecord } from '@kitlib/http';
import type { Options, SvelteConfig } from '@sveltejs/vite-plugin-svelte';

export type { SvelteConfig };

/** The options of Svelte and of its Vite plugin, as they are written in a Vite config. */
export type SveltePluginOptions = Omit<Options, 'onwarn'> &
	Pick<SvelteConfig, 'vitePlugin' | 'onwarn'>;

/** In `svelte.config.js`, these stand at the top level. */
const TOP_LEVEL = ['preprocess', 'compilerOptions', 'onwarn', 'vitePlugin'];

/** In `svelte.config.js`, these stand inside `vitePlugin`. */
const IN_VITE_PLUGIN = [
	'include',
	'exclude',
	'emitCss',
	'disableDependencyReinclusion',
	'prebundleSvelteLibraries',
	'inspector',
	'dynamicCompileOptions',
	'hot',
	'ignorePluginPreprocessors'
];

/** `configFile` is accepted and ignored, because the framework reads that file itself. */
export const OPTION_NAMES: string[] = [...TOP_LEVEL, ...IN_VITE_PLUGIN, 'configFile'];

/** Gives the options of a Vite config the shape of a `svelte.config.js`. */
export function nestOptions(options: AnyRecord): AnyRecord {
	const config: AnyRecord = {};
	for (const [name, value] of Object.entries(options)) {
		if (name === 'vitePlugin') config.vitePlugin = { ...config.vitePlugin, ...value };
		else if (TOP_LEVEL.includes(name)) config[name] = value;
		else if (IN_VITE_PLUGIN.includes(name))
			config.vitePlugin = { ...config.vitePlugin, [name]: value };
	}
	return config;
}

/** Whether components may `await`. */
export function isAsync(config: SvelteConfig): boolean {
	return !!config.compilerOptions?.experimental?.async;
}
