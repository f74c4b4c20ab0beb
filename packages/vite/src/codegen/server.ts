// The server's entry, and the modules that run before it.
import { DEFAULT_SETTINGS, type ServerHooks, type ServerSettings } from '@kitlib/server';
import {
	call,
	lazy,
	member,
	moduleAt,
	type Data,
	type EnvPrefixes,
	type Expression,
	type ServerBuild,
	type ServerClass,
	type Variables
} from '@kitlib/server/binding';
import { readTemplates } from '../project/templates.js';
import type { Session } from '../session.js';
import { appFeatures, assertOpenTelemetry } from './features.js';
import { EARLY_ENV } from './ids.js';
import { appModule, runtime } from './modules.js';
import { printModule } from './print.js';
import { fixedPublicText } from './variables.js';

function serverSettings(session: Session): ServerSettings {
	const { config, project } = session;
	const { kit } = config;
	const dev = session.command === 'serve';
	const { template = DEFAULT_SETTINGS.template, errorTemplate = DEFAULT_SETTINGS.errorTemplate } =
		readTemplates(session);
	// In dev the worker is not bundled, so it has to be a module.
	const options = dev
		? { ...kit.serviceWorker.options, type: 'module' }
		: kit.serviceWorker.options;
	return {
		template,
		errorTemplate,
		base: kit.paths.base,
		assets: dev ? '' : kit.paths.assets,
		relative: kit.paths.relative,
		appDir: kit.appDir,
		version: kit.version.name,
		csp: kit.csp,
		trustedOrigins: kit.csrf.checkOrigin ? kit.csrf.trustedOrigins : ['*'],
		preloadStrategy: kit.output.preloadStrategy,
		routerType: kit.router.type,
		routerResolution: kit.router.resolution,
		serviceWorker:
			project.serviceWorker && kit.serviceWorker.register
				? { file: 'service-worker.js', options }
				: null,
		dev
	};
}

function envPrefixes({ config }: Session): EnvPrefixes {
	const { publicPrefix, privatePrefix } = config.kit.env;
	return { publicPrefix, privatePrefix };
}

function hooksLoader(session: Session): Expression<() => Promise<ServerHooks>> {
	const { server, universal } = session.project.hooks;
	const hooksIn = (file: string | undefined): Data<ServerHooks> =>
		file ? appModule<ServerHooks>(session, file) : {};
	const joinHooks = member(session.binding.modules.server, 'joinHooks');
	return lazy<ServerHooks>(() => call(joinHooks, hooksIn(server), hooksIn(universal)));
}

/** What `src/env.js` declares, if the app has that file. */
function declaredVariables(session: Session): Expression<Variables> | undefined {
	const file = session.project.variables;
	if (file) return member(appModule<{ variables: Variables }>(session, file), 'variables');
}

/** All that a server is made from, apart from its manifest. Dev and the build both use this. */
export function serverBuild(session: Session): Data<ServerBuild> {
	const { binding, config } = session;
	assertOpenTelemetry(session);
	const declared = declaredVariables(session);
	const variablesStarter = member(binding.modules.variables, 'variablesStarter');
	return {
		settings: serverSettings(session),
		env: envPrefixes(session),
		async: binding.rendersAsync(config),
		hooks: hooksLoader(session),
		variables:
			declared &&
			call(
				variablesStarter,
				lazy<Variables>(() => declared),
				fixedPublicText(session)
			),
		features: binding.serverFeatures(config, appFeatures(session))
	};
}

/** The built server's entry. */
export function serverEntryCode(session: Session): string {
	const createServerClass = member(session.binding.modules.server, 'createServerClass');
	return printModule<{ Server: ServerClass; loadHooks: () => Promise<ServerHooks> }>(
		{
			exports: {
				Server: call(createServerClass, serverBuild(session)),
				loadHooks: hooksLoader(session)
			}
		},
		session.resolve
	);
}

/** The module that runs the app's instrumentation, after it has set the environment variables. */
export function instrumentationCode(session: Session): string {
	const file = session.project.instrumentation;
	const effects = file ? [moduleAt(EARLY_ENV), appModule(session, file)] : [];
	return printModule({ effects }, session.resolve);
}

/** The module that sets the environment variables from those of the process, before a server has started. */
export function earlyEnvCode(session: Session): string {
	const { env, variables } = session.binding.modules;
	const values = call(member(runtime, 'processEnv'));
	const declared = declaredVariables(session);
	const effects = [call(member(env, 'setEnv'), values, envPrefixes(session))];
	if (declared) effects.push(call(member(variables, 'presetVariables'), declared, values));
	return printModule({ effects }, session.resolve);
}
