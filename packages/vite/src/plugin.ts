import { svelte } from '@sveltejs/vite-plugin-svelte';
import type { Plugin } from 'vite';
import { loadConfig } from './config/load.js';
import type { PluginOptions } from './config/types.js';
import { buildPlugin } from './plugins/build.js';
import { componentWarningsPlugin } from './plugins/component-warnings.js';
import { devPlugin } from './plugins/dev.js';
import { guardPlugin } from './plugins/guard.js';
import { lateSnapshotPlugin } from './plugins/late-snapshot.js';
import { misnamedGuardsPlugin } from './plugins/misnamed-guards.js';
import { modulesPlugin } from './plugins/modules.js';
import { ownDependenciesPlugin } from './plugins/own-dependencies.js';
import { previewPlugin } from './plugins/preview.js';
import { remotePlugin } from './plugins/remote.js';
import { setupPlugin } from './plugins/setup.js';
import { smallClientPlugin } from './plugins/small-client.js';
import { Session, type Facade } from './session.js';

/** The Vite plugins of an app. With a `facade`, imports of `@sveltejs/kit` lead to that package. */
export async function kitlib(options?: PluginOptions, facade?: Facade): Promise<Plugin[]> {
	const root = process.cwd();
	const config = await loadConfig(root, options);
	const { extensions, preprocess, compilerOptions, onwarn, vitePlugin } = config;
	// Svelte's plugin would lay an `undefined` over its own default.
	const given = Object.entries({
		...vitePlugin,
		extensions,
		preprocess,
		compilerOptions,
		onwarn
	}).filter(([, value]) => value !== undefined);
	const session = new Session(root, config, facade);
	const { adapter } = config.kit;
	if (adapter?.preload) await import(/* @vite-ignore */ adapter.preload);
	return [
		...((adapter?.vitePlugins?.(config) ?? []) as Plugin[]),
		...svelte({ ...Object.fromEntries(given), configFile: false }),
		...[
			setupPlugin,
			guardPlugin,
			misnamedGuardsPlugin,
			remotePlugin,
			modulesPlugin,
			ownDependenciesPlugin,
			devPlugin,
			buildPlugin,
			smallClientPlugin,
			componentWarningsPlugin,
			lateSnapshotPlugin,
			previewPlugin
		].map((make) => make(session))
	];
}
