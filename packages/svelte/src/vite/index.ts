import { fileURLToPath } from 'node:url';
import type { Binding } from '@kitlib/server/binding';
import { clientFeatures, serverFeatures } from './features.js';
import { modules } from './modules.js';
import { isAsync, nestOptions, OPTION_NAMES } from './options.js';
import { plugins } from './plugins.js';

export type { SvelteConfig, SveltePluginOptions } from './options.js';

/** What `@kitlib/vite` needs to know to serve and build an app whose components are Svelte's. */
export const binding: Binding = {
	package: { name: '@kitlib/svelte', directory: fileURLToPath(new URL('../..', import.meta.url)) },
	extensions: ['.svelte'],
	config: { fileName: 'svelte.config', optionNames: OPTION_NAMES, nest: nestOptions },
	modules,
	types: { children: "import('svelte').Snippet" },
	plugins,
	rendersAsync: isAsync,
	serverFeatures,
	clientFeatures
};
