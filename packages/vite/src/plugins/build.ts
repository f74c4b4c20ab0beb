import * as vite from 'vite';
import { buildApp } from '../build/build-app.js';
import { buildConfig } from '../build/environments.js';
import type { Session } from '../session.js';

/** Makes `vite build` build the whole app. */
export function buildPlugin(session: Session): vite.Plugin {
	let whole = false;
	return {
		// Tools that bundle components alone, such as Storybook, remove the plugin of this name.
		name: 'vite-plugin-sveltekit-compile',
		apply: 'build',
		sharedDuringBuild: true,
		config(given) {
			const config = buildConfig(session, given, 'rolldownVersion' in vite);
			config.builder!.buildApp = (builder) => {
				whole = true;
				return buildApp(session, builder);
			};
			return config;
		},
		// Vite's `build()` function builds the client alone, but its caller wants what the command gives.
		async writeBundle() {
			if (whole) return;
			const builder = await vite.createBuilder(this.environment.getTopLevelConfig().inlineConfig);
			await builder.buildApp();
		}
	};
}
