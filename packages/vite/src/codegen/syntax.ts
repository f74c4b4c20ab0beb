const RESERVED = new Set(
	`arguments await break case catch class const continue debugger default delete do else enum eval export
	extends false finally for function if implements import in instanceof interface let new null package
	private protected public return static super switch this throw true try typeof var void while with yield`.split(
		/\s+/
	)
);

/** Whether a name can be that of a JavaScript variable. */
export function isIdentifier(name: string): boolean {
	return /^[a-z_$][\w$]*$/i.test(name) && !RESERVED.has(name);
}

/** A value of JSON as JavaScript. */
export const literal = (value: unknown): string => JSON.stringify(value);
