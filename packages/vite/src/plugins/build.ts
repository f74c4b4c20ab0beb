import * as vite from 'vite';
import { adaptApp } from '../build/adapt-app.js';
import { completeApp, startBuild, type CompletedApp } from '../build/build-app.js';
import { Bundle } from '../build/bundle.js';
import { buildConfig } from '../build/environments.js';
import type { Session } from '../session.js';

/** Vite's `builder` would build every environment. This builds only the server, whose build starts the client's. */
async function buildServerAlone(builder: vite.ViteBuilder): Promise<void> {
	const { ssr, client } = builder.environments;
	if (ssr && client) await builder.build(ssr);
}

/**
 * Makes `vite build` build the whole app, in the order that plugins for SvelteKit count on. Vite
 * builds the server. The client, the prerendered pages and the service worker are made in its
 * `writeBundle`, and the adapter runs in its `closeBundle`.
 */
export function buildPlugin(session: Session): vite.Plugin {
	let completed: CompletedApp | undefined;
	return {
		// Tools that bundle components alone, such as Storybook, remove the plugin of this name.
		name: 'vite-plugin-sveltekit-compile',
		apply: 'build',
		sharedDuringBuild: true,
		config: {
			order: 'pre',
			handler(given) {
				const config = buildConfig(session, given, 'rolldownVersion' in vite);
				if (session.buildTarget === 'server')
					return given.builder ? { ...config, builder: { buildApp: buildServerAlone } } : config;
				// The server's build is the one that watches, and it starts this one again.
				if (given.build) given.build.watch = null;
				return config;
			}
		},
		async buildApp(builder) {
			if (!builder.config.builder) await buildServerAlone(builder);
		},
		buildStart() {
			if (this.environment.name === 'ssr') startBuild(session);
		},
		generateBundle() {
			if (this.environment.name !== 'client') return;
			const { appDir, version } = session.config.kit;
			const source = JSON.stringify({ version: version.name });
			this.emitFile({ type: 'asset', fileName: `${appDir}/version.json`, source });
		},
		writeBundle: {
			sequential: true,
			async handler(_, files) {
				if (this.environment.name !== 'ssr') return;
				const server = new Bundle(Object.values(files));
				completed = await completeApp(session, this.environment.getTopLevelConfig(), server);
			}
		},
		closeBundle: {
			sequential: true,
			async handler() {
				// This hook also runs after a build that failed.
				if (this.environment.name !== 'ssr' || !completed) return;
				const app = completed;
				completed = undefined;
				await adaptApp(session, this.environment.getTopLevelConfig(), app);
			}
		}
	};
}
