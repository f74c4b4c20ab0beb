/** HTTP has no control characters in a value, although `Headers` takes most of them. */
// eslint-disable-next-line no-control-regex -- They are what it looks for.
const CONTROL_CHARACTER = /[\0-\x08\n-\x1f\x7f]/;

/** A name and a value that every runtime takes. */
const PLAIN_NAME = /^[\w-]+$/;
const PLAIN_VALUE = /^[ -~]*$/;

/** Whether a header's value holds a character that HTTP cannot carry. */
export function hasControlCharacter(value: string): boolean {
	return CONTROL_CHARACTER.test(value);
}

/** Whether a response can be sent with this header. */
export function isValidHeader(name: string, value: string): boolean {
	if (PLAIN_NAME.test(name) && PLAIN_VALUE.test(value)) return true;
	try {
		// Runtimes differ in what else they take, so this one is asked.
		return !hasControlCharacter(new Headers([[name, value]]).get(name) ?? '');
	} catch {
		return false;
	}
}
