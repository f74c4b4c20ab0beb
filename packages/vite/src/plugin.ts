import type { Binding } from '@kitlib/server/binding';
import type { Plugin } from 'vite';
import { readConfig } from './config/load.js';
import { defaultBinding, type PluginOptions } from './default-binding.js';
import { buildPlugin } from './plugins/build.js';
import { devPlugin } from './plugins/dev.js';
import { serverOnlyPlugin } from './plugins/server-only.js';
import { misnamedGuardsPlugin } from './plugins/misnamed-guards.js';
import { modulesPlugin } from './plugins/modules.js';
import { ownDependenciesPlugin } from './plugins/own-dependencies.js';
import { previewPlugin } from './plugins/preview.js';
import { remotePlugin } from './plugins/remote.js';
import { setupPlugin } from './plugins/setup.js';
import { preloadHelperPlugin } from './plugins/preload-helper.js';
import { Session, type Facade } from './session.js';

/**
 * The Vite plugins of an app. With a `facade`, imports of `@sveltejs/kit` lead to that package.
 * The app's components are Svelte's, unless another binding is given.
 */
export async function kitlib(
	options: PluginOptions = {},
	facade?: Facade,
	givenBinding?: Binding
): Promise<Plugin[]> {
	const root = process.cwd();
	const binding = givenBinding ?? (await defaultBinding());
	const config = await readConfig(root, options, binding);
	const session = new Session(root, config, binding, facade);
	const { adapter } = config.kit;
	if (adapter?.preload) await import(/* @vite-ignore */ adapter.preload);
	return [
		...((adapter?.vitePlugins?.(config) ?? []) as Plugin[]),
		...binding.plugins(config),
		...[
			setupPlugin,
			serverOnlyPlugin,
			misnamedGuardsPlugin,
			remotePlugin,
			modulesPlugin,
			ownDependenciesPlugin,
			devPlugin,
			buildPlugin,
			preloadHelperPlugin,
			previewPlugin
		].map((make) => make(session))
	];
}
