// The generated modules that hold constants: the build's settings, `$env/*` and `$service-worker`.
import { call, member, type BuildSettings } from '@kitlib/server/binding';
import type { Session } from '../session.js';
import { runtime } from './modules.js';
import { printModule } from './print.js';
import { isIdentifier } from './syntax.js';

/** Whether a variable may reach the browser. */
export type EnvScope = 'public' | 'private';

/** A module that exports these values. One whose name cannot be imported is left out. */
export function constantsCode(values: Record<string, string | number | boolean>): string {
	const named = Object.entries(values).filter(([name]) => isIdentifier(name));
	return printModule<typeof values>(
		{ exports: Object.fromEntries(named) },
		(specifier) => specifier
	);
}

/** The code that is served in place of the binding's `settings` module. */
export function settingsCode(session: Session): string {
	const { config, command, globalName } = session;
	const { kit } = config;
	const exports: BuildSettings = {
		base: kit.paths.base,
		assets: command === 'serve' ? '' : kit.paths.assets,
		appDir: kit.appDir,
		version: kit.version.name,
		pollInterval: command === 'serve' ? 0 : kit.version.pollInterval,
		globalName,
		embedded: kit.embedded,
		hashRouting: kit.router.type === 'hash',
		serverResolution: kit.router.resolution === 'server',
		// In dev, the file may be added at any time.
		hasUniversalHooks: command === 'serve' || !!session.project.hooks.universal
	};
	return printModule<BuildSettings>({ exports }, session.resolve);
}

/** The code of `$env/dynamic/public` or `$env/dynamic/private`. */
export function dynamicEnvCode(session: Session, scope: EnvScope, onServer: boolean): string {
	type Exports = { env: Record<string, string | undefined> };
	// With its values in it, the module also works where no server has started, as in a unit test.
	if (session.command === 'serve')
		return printModule<Exports>({ exports: { env: session.env[scope] } }, session.resolve);
	if (!onServer) return `export const env = globalThis.${session.globalName}.env;`;
	const env = member(session.binding.modules.env, `${scope}Env`);
	return printModule<Exports>({ exports: { env } }, session.resolve);
}

interface ServiceWorkerModule {
	base: string;
	build: string[];
	files: string[];
	prerendered: string[];
	version: string;
}

/** The code of `$service-worker`. `build` and `prerendered` are empty in dev. */
export function serviceWorkerCode(
	session: Session,
	build: string[],
	prerendered: string[]
): string {
	const { paths, serviceWorker, version } = session.config.kit;
	const workerPaths = member(runtime, 'workerPaths');
	return printModule<ServiceWorkerModule>(
		{
			exports: {
				base: call(member(runtime, 'workerBase')),
				build: call(workerPaths, build),
				files: call(
					workerPaths,
					session.project.assets.filter((file) => serviceWorker.files(file))
				),
				prerendered: call(
					workerPaths,
					prerendered.map((path) => path.slice(paths.base.length + 1))
				),
				version: version.name
			}
		},
		session.resolve
	);
}
