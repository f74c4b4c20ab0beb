import type { Variables } from '@kitlib/server/binding';
import { runnerImport, type Plugin } from 'vite';
import { constantsCode } from '../codegen/constants.js';
import { isIdentifier } from '../codegen/syntax.js';
import { isRecord } from '../config/rules.js';
import { modulesPlugin } from '../plugins/modules.js';
import type { Session } from '../session.js';
import { aliasesOf } from './aliases.js';
import { findEntry } from './scan.js';

/** Runs `src/env.js`, if that option is on, and returns the variables that it declares. */
export async function loadVariables(session: Session): Promise<Variables> {
	const { root, config, command, mode } = session;
	const file =
		config.kit.experimental.explicitEnvironmentVariables &&
		findEntry(config, root, `${config.kit.files.src}/env`);
	if (!file) return {};
	const building = command === 'build';
	const environment: Plugin = {
		name: 'kitlib:env-file',
		enforce: 'pre',
		resolveId: (id) => (/^\$app\/env(ironment)?$/.test(id) ? '\0environment' : undefined),
		load: (id) =>
			id === '\0environment'
				? constantsCode({
						building,
						dev: !building,
						browser: false,
						version: config.kit.version.name
					})
				: undefined
	};
	const { module } = await runnerImport<{ variables?: unknown }>(session.path(file), {
		root,
		mode,
		logLevel: 'error',
		resolve: { alias: aliasesOf(session) },
		plugins: [environment, modulesPlugin(session)]
	});
	const { variables } = module;
	if (!isRecord(variables))
		throw new Error(`${file} must export an object named "variables". Make it with defineEnvVars.`);
	for (const [name, one] of Object.entries(variables)) {
		if (!isIdentifier(name))
			throw new Error(
				`${file} declares ${JSON.stringify(name)}, which cannot be imported by that name.`
			);
		if (!isRecord(one) || (one.schema !== undefined && !('~standard' in Object(one.schema)))) {
			throw new Error(`${name} in ${file} must be an object, and its schema a Standard Schema.`);
		}
	}
	return variables as Variables;
}
