/** The environment variables of the process. Some platforms have no process, and then there are none. */
export function processEnv(): Record<string, string | undefined> {
	return globalThis.process?.env ?? {};
}
