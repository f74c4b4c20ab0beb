import { WORKER_ENV } from '@kitlib/server';
import { build, type Plugin, type ResolvedConfig, type Rollup } from 'vite';
import { constantsCode, serviceWorkerCode } from '../codegen/constants.js';
import { literal } from '../codegen/syntax.js';
import { variablesCode } from '../codegen/variables.js';
import { serverOnlyPlugin } from '../plugins/server-only.js';
import type { Session } from '../session.js';
import { assetsBase } from './environments.js';

const PUBLIC_VARIABLES = '\0$app/env/public';

/** If the worker reads run-time variables, the line of code that loads them from the server. */
function envImport({ config: { kit }, variables }: Session, chunk: Rollup.RenderedChunk): string {
	const anyDynamic = Object.values(variables).some((one) => one.public && !one.static);
	if (!anyDynamic || !chunk.moduleIds.includes(PUBLIC_VARIABLES)) return '';
	const url = literal(`./${kit.appDir}/${WORKER_ENV.file}`);
	return kit.serviceWorker.options?.type === 'module' ? `import ${url};` : `importScripts(${url});`;
}

/** Bundles the service worker, which lists the built and prerendered files, into one classic script. */
export async function buildServiceWorker(
	session: Session,
	vite: ResolvedConfig,
	file: string,
	{ built, prerendered }: { built: string[]; prerendered: string[] }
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
	if (project.variables) {
		const values = `globalThis.${WORKER_ENV.global}.env`;
		modules[PUBLIC_VARIABLES] = variablesCode(session, 'public', false, values);
	}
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
		plugins: [serverOnlyPlugin(session), plugin],
		build: {
			outDir: session.output('client'),
			emptyOutDir: false,
			modulePreload: false,
			minify: vite.build.minify,
			rollupOptions: {
				input: session.path(file),
				output: {
					format: 'iife',
					banner: (chunk) => envImport(session, chunk),
					entryFileNames: 'service-worker.js',
					assetFileNames: `${kit.appDir}/immutable/assets/[name].[hash][extname]`
				}
			}
		}
	});
}
