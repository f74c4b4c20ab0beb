/** HTTP has no control characters in a value, although `Headers` takes most of them. */
// eslint-disable-next-line no-control-regex -- They are what it looks for.
const CONTROL_CHARACTER = /[\0-\x08\n-\x1f\x7f]/;

/** Whether a header's value holds a character that HTTP cannot carry. */
export function hasControlCharacter(value: string): boolean {
	return CONTROL_CHARACTER.test(value);
}

/** Whether a response can be sent with this header. */
export function isValidHeader(name: string, value: string): boolean {
	try {
		// Runtimes differ in which names and values they accept, so let this runtime's `Headers` decide.
		return !hasControlCharacter(new Headers([[name, value]]).get(name) ?? '');
	} catch {
		return false;
	}
}
