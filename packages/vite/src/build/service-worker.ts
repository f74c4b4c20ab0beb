import { build, type Plugin, type ResolvedConfig } from 'vite';
import { constantsCode, serviceWorkerCode } from '../codegen/constants.js';
import { publicScript, variablesCode } from '../codegen/variables.js';
import { guardPlugin } from '../plugins/guard.js';
import type { Session } from '../session.js';
import { assetsBase } from './environments.js';

/** Bundles the service worker, which lists the built and prerendered files, into one classic script. */
export async function buildServiceWorker(
	session: Session,
	vite: ResolvedConfig,
	built: string[],
	prerendered: string[]
): Promise<void> {
	const {
		project,
		config: { kit }
	} = session;
	const modules: Record<string, string> = {
		'\0$service-worker': serviceWorkerCode(session, built, prerendered),
		'\0$env/static/public': constantsCode(session.env.public),
		'\0$app/env': constantsCode({
			browser: true,
			building: false,
			dev: false,
			version: kit.version.name
		})
	};
	// A classic script cannot ask the server as it starts, so it has the values of the build.
	if (project.variables)
		modules['\0$app/env/public'] = variablesCode(session, 'public', false, publicScript(session));
	const plugin: Plugin = {
		name: 'kitlib:service-worker',
		enforce: 'pre',
		resolveId(id) {
			if (`\0${id}` in modules) return `\0${id}`;
			if (!/^\$(app|env)\//.test(id)) return;
			throw new Error(
				`Cannot import ${id} into a service worker. It has $service-worker and $env/static/public.`
			);
		},
		load: (id) => modules[id]
	};
	await build({
		configFile: false,
		root: session.root,
		mode: vite.mode,
		base: assetsBase(session),
		define: vite.define,
		envDir: vite.envDir,
		envPrefix: vite.envPrefix,
		logLevel: 'warn',
		publicDir: false,
		resolve: { alias: vite.resolve.alias },
		plugins: [guardPlugin(session), plugin],
		build: {
			outDir: session.output('client'),
			emptyOutDir: false,
			modulePreload: false,
			minify: vite.build.minify,
			rollupOptions: {
				input: session.path(project.serviceWorker!),
				output: {
					format: 'iife',
					entryFileNames: 'service-worker.js',
					assetFileNames: `${kit.appDir}/immutable/assets/[name].[hash][extname]`
				}
			}
		}
	});
}
