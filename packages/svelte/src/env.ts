import { splitEnv, type EnvPrefixes, type EnvValues } from '@kitlib/server/binding';

export type { EnvPrefixes };
export { splitEnv } from './deprecated.js';

/** `$env/dynamic/private`, once the server has been given its variables. */
export let privateEnv: EnvValues = {};
/** `$env/dynamic/public` on the server. */
export let publicEnv: EnvValues = {};

/** Sets the run-time variables. */
export function setEnv(env: EnvValues, prefixes: EnvPrefixes): void {
	const split = splitEnv(env, prefixes);
	publicEnv = split.public;
	privateEnv = split.private;
}
