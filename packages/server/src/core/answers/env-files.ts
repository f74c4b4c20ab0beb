/** The script from which a service worker gets the public run-time variables, and the global that it sets. */
export const WORKER_ENV = { file: 'env.script.js', global: '__sveltekit_sw' };

/** The scripts that hold the public run-time variables, by their names in the framework's folder. */
export function envFiles(envScript: string): Map<string, string> {
	return new Map([
		['env.js', `export const env=${envScript}`],
		[WORKER_ENV.file, `globalThis.${WORKER_ENV.global}={env:${envScript}}`]
	]);
}
