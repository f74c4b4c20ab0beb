import {
	readVariables,
	valueScript,
	valuesScript,
	type EnvVarConfig
} from '@kitlib/server/binding';
import type { Session } from '../session.js';
import type { EnvScope } from './constants.js';
import { literal } from './syntax.js';

function valuesOf(
	session: Session,
	wanted: (config: EnvVarConfig<unknown>) => unknown
): Record<string, unknown> {
	return readVariables(session.variables, session.env.all, wanted);
}

/** The text of the public variables that are fixed at build time, for `%sveltekit.env.NAME%`. */
export function fixedPublicText(session: Session): Record<string, string> {
	const values = Object.entries(valuesOf(session, (config) => config.public && config.static));
	return Object.fromEntries(values.map(([name, value]) => [name, `${value ?? ''}`]));
}

/** The public run-time variables with the values that they have now, as JavaScript. */
export function publicScript(session: Session): string {
	return valuesScript(valuesOf(session, (config) => config.public && !config.static));
}

/**
 * The code of `$app/env/SCOPE`. `source` is an expression for the browser's run-time values.
 * This is written as text, because a value may be of any type and an export may be assigned later.
 */
export function variablesCode(
	session: Session,
	scope: EnvScope,
	onServer: boolean,
	source = `globalThis.${session.globalName}.env`
): string {
	if (!session.config.kit.experimental.explicitEnvironmentVariables) {
		throw new Error(
			`$app/env/${scope} needs experimental.explicitEnvironmentVariables in the config.`
		);
	}
	const inScope = (config: EnvVarConfig<unknown>): boolean =>
		!!config.public === (scope === 'public');
	const dev = session.command === 'serve';
	const isFixed = (config: EnvVarConfig<unknown>): boolean =>
		inScope(config) && (!!config.static || (dev && !onServer));
	const fixed = valuesOf(session, isFixed);
	const names = Object.entries(session.variables)
		.filter(([name, config]) => inScope(config) && !(name in fixed))
		.map(([name]) => name);
	const lines = Object.entries(fixed).map(
		([name, value]) => `export const ${name} = ${valueScript(name, value)};`
	);
	const file = session.project.variables;
	if (!file || names.length === 0) return [...lines, 'export {};'].join('\n');

	const store = literal(session.fileOf(session.binding.modules.variables));
	if (!onServer) lines.push(`export const { ${names} } = ${source};`);
	else if (dev) {
		// With its values in it, the module also works where no server has started, as in a unit test.
		const env = Object.fromEntries(names.map((name) => [name, session.env.all[name]]));
		lines.push(
			`import { variables as $all } from ${literal(session.path(file))};`,
			`import { readVariables as $read } from ${store};`,
			`export const { ${names} } = $read({ ${names.map((name) => `${name}: $all.${name}`)} }, ${literal(env)});`
		);
	} else {
		lines.push(
			`import { watchVariables as $watch } from ${store};`,
			`export let ${names};`,
			`$watch(($values) => ({ ${names} } = $values));`
		);
	}
	return lines.join('\n');
}
