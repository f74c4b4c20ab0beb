import { DEFAULT_SETTINGS, type ServerSettings } from '@kitlib/server';
import type { ServerBuild } from '@kitlib/svelte/server';
import { browserOnlyExports } from '../project/static-options.js';
import { readTemplates } from '../project/templates.js';
import { RUNTIME, type Session } from '../session.js';
import { componentOf } from './client.js';
import { isAsync, serverFeatures } from './features.js';
import { literal } from './ids.js';
import { fixedPublicText, VARIABLES_MODULE } from './variables.js';

/** All of a `ServerBuild` that is plain data. */
export function serverFacts(session: Session): Omit<ServerBuild, 'hooks'> {
	const { config, project } = session;
	const { kit } = config;
	const dev = session.command === 'serve';
	const { template = DEFAULT_SETTINGS.template, errorTemplate = DEFAULT_SETTINGS.errorTemplate } =
		readTemplates(session);
	// In dev the worker is not bundled, so it has to be a module.
	const options = dev
		? { ...kit.serviceWorker.options, type: 'module' }
		: kit.serviceWorker.options;
	const settings: ServerSettings = {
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
	const { publicPrefix, privatePrefix } = kit.env;
	return {
		settings,
		env: { publicPrefix, privatePrefix },
		async: isAsync(session)
	};
}

/** The code of the built server's entry. */
export function serverEntryCode(session: Session): string {
	const { server, universal } = session.project.hooks;
	const load = (file: string | undefined): string =>
		file ? `await import(${literal(session.path(file))})` : '{}';
	const features = serverFeatures(session);
	const { variables } = session.project;
	return [
		`import { createServerClass, joinHooks } from ${literal(`${RUNTIME}/server/index.js`)};`,
		...features.map(({ file }, i) => `import { feature as feature${i} } from ${literal(file)};`),
		variables ? `import { startVariables } from ${literal(VARIABLES_MODULE)};` : '',
		`export const loadHooks = async () => joinHooks(${load(server)}, ${load(universal)});`,
		`export const Server = createServerClass({ ...${literal(serverFacts(session))}, hooks: loadHooks,`,
		variables
			? `variables: async (env) => startVariables((${load(variables)}).variables, env, ${literal(fixedPublicText(session))}),`
			: '',
		`features: [${features.map(({ argument }, i) => `feature${i}(${literal(argument)})`)}] });`
	].join('\n');
}

/** The code that runs the app's instrumentation. No server has started by then, so the process gives the variables. */
export function instrumentationCode(session: Session): string {
	return `import 'virtual:kitlib/early-env';\nimport ${literal(session.path(session.project.instrumentation!))};`;
}

/** The code that sets the variables from those of the process, where there is one. */
export function earlyEnvCode(session: Session): string {
	const { variables } = session.project;
	const lines = [
		`import { setEnv } from ${literal(`${RUNTIME}/env.js`)};`,
		'const env = globalThis.process?.env ?? {};',
		`setEnv(env, ${literal(serverFacts(session).env)});`
	];
	if (variables) {
		lines.push(
			`import { variables } from ${literal(session.path(variables))};`,
			`import { presetVariables } from ${literal(VARIABLES_MODULE)};`,
			'presetVariables(variables, env);'
		);
	}
	return lines.join('\n');
}

/** Whether a node has nothing but a component, which is then all of its file in the built server. */
export function isBareComponent(session: Session, index: number): boolean {
	const { universal, server } = session.project.nodes[index]!;
	return !universal && !server && !!componentOf(session, index);
}

/** A node's `+page.js` or `+layout.js`, if the server has a use for it. Under hash routing it has none. */
export function universalOnServer({ config, project }: Session, index: number): string | undefined {
	return config.kit.router.type === 'hash' ? undefined : project.nodes[index]?.universal;
}

/** The code of one node for the built server. */
export function serverNodeCode(session: Session, index: number): string {
	const { server } = session.project.nodes[index]!;
	const universal = universalOnServer(session, index);
	const component = componentOf(session, index);
	if (isBareComponent(session, index)) return `export { default } from ${literal(component)};`;
	const lines = ['export {};'];
	if (component)
		lines.push(
			`export const component = async () => (await import(${literal(component)})).default;`
		);
	if (server) {
		lines.push(
			`export * as server from ${literal(session.path(server))};`,
			`export const serverFile = ${literal(server)};`
		);
	}
	if (universal) {
		const file = literal(session.path(universal));
		const known = browserOnlyExports(session.project, index, session.root);
		// A page beneath this layout may be rendered on the server after all, and then needs its load.
		const load = known?.others.includes('load')
			? `load: async (event) => (await import(${file})).load(event)`
			: '';
		lines.push(
			known
				? `export const universal = { ...${literal(known.options)}, ${load} };`
				: `export * as universal from ${file};`,
			`export const universalFile = ${literal(universal)};`
		);
	}
	return lines.join('\n');
}
