/** Environment variables, by name. */
export type EnvValues = Record<string, string | undefined>;

/** What the names of public and of private variables start with. */
export interface EnvPrefixes {
	publicPrefix: string;
	privatePrefix: string;
}

/** Sorts variables by their prefixes. A name that has both prefixes is left out, unless one is empty. */
export function splitEnv(
	env: EnvValues,
	{ publicPrefix, privatePrefix }: EnvPrefixes
): Record<'public' | 'private', Record<string, string>> {
	const entries = Object.entries(env);
	const having = (prefix: string, other: string): Record<string, string> =>
		Object.fromEntries(
			entries.filter(([name]) => name.startsWith(prefix) && !(other && name.startsWith(other)))
		) as Record<string, string>;
	return {
		public: having(publicPrefix, privatePrefix),
		private: having(privatePrefix, publicPrefix)
	};
}
