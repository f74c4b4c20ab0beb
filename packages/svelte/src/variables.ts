import type { AnyRecord } from '@kitlib/http';
import {
	checkVariables,
	readVariables,
	valuesScript,
	type EnvValues,
	type ServerBuild,
	type Variables
} from '@kitlib/server/binding';

export { readVariables, type EnvVarConfig, type Variables } from '@kitlib/server/binding';
export { valueScript, valuesScript } from './deprecated.js';

let known: AnyRecord = {};
const watchers: Array<(values: AnyRecord) => void> = [];

function publish(values: AnyRecord): void {
	known = values;
	for (const watcher of watchers) watcher(values);
}

/** Calls back with the run-time values now, and whenever they are set. */
export function watchVariables(watcher: (values: AnyRecord) => void): void {
	watchers.push(watcher);
	watcher(known);
}

/** Sets those run-time values that are valid, for code that runs before a server has started. */
export function presetVariables(variables: Variables, env: EnvValues): void {
	publish(checkVariables(variables, env, (config) => !config.static).values);
}

/** Sets the run-time values, and gives what pages need of the public ones. `fixed` has the text of the static ones. */
export function startVariables(
	variables: Variables,
	env: EnvValues,
	fixed: Record<string, string>
): { publicEnv: Record<string, string>; publicEnvScript: string } {
	publish(readVariables(variables, env, (config) => !config.static));
	const open = Object.entries(known).filter(([name]) => variables[name]?.public);
	return {
		publicEnv: {
			...fixed,
			...Object.fromEntries(open.map(([name, value]) => [name, `${value ?? ''}`]))
		},
		publicEnvScript: valuesScript(Object.fromEntries(open))
	};
}

/** Makes the function with which a server imports `src/env.js` and sets the run-time values. */
export function variablesStarter(
	load: () => Promise<Variables>,
	fixed: Record<string, string>
): NonNullable<ServerBuild['variables']> {
	return async (env) => startVariables(await load(), env, fixed);
}
