/** Describes one environment variable. */
export interface EnvVarConfig<Value> {
	/** Whether the browser may read it. */
	public?: boolean;
	/** Whether its value is fixed at build time. */
	static?: boolean;
	/** A Standard Schema for its value. */
	schema?: { '~standard': { types?: { output: Value } | undefined } };
	description?: string;
}

/** Gives its argument back, typed. It has no effect: see `experimental.explicitEnvironmentVariables`. */
export function defineEnvVars<Variables extends Record<string, EnvVarConfig<unknown>>>(
	variables: Variables
): Variables {
	return variables;
}
