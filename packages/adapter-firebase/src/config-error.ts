/** The kinds of wrong config. A code never changes its meaning. */
export type ConfigErrorCode =
	| 'FIREBASE_JSON_MISSING'
	| 'INVALID_JSON'
	| 'HOSTING_MISSING'
	| 'SITE_UNCLEAR'
	| 'PUBLIC_MISSING'
	| 'PUBLIC_UNSAFE'
	| 'REWRITE_MISSING'
	| 'REWRITE_INVALID'
	| 'FUNCTIONS_MISSING'
	| 'CODEBASE_UNCLEAR'
	| 'RUNTIME_UNSUPPORTED'
	| 'REGION_MISMATCH'
	| 'DEPENDENCY_MISSING'
	| 'OUTPUT_TAKEN';

/** A config that cannot be built for. The message has the code, the cause and the lines that fix it. */
export class ConfigError extends Error {
	readonly code: ConfigErrorCode;

	/** `fix` is code, or else an object that is shown as JSON. */
	constructor(code: ConfigErrorCode, cause: string, fix: string | object) {
		const snippet = typeof fix === 'string' ? fix : JSON.stringify(fix, null, 2);
		super(`[${code}] ${cause}\n\n${snippet.replace(/^/gm, '    ')}\n`);
		this.code = code;
	}
}
