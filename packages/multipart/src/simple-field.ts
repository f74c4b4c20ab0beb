// A fast path. A form may have thousands of text fields, and browsers give them all the same one header.

const SIMPLE_FIELD = /^Content-Disposition: form-data; name="[^"%\r\n]*"$/;

/** The name of a field, if its headers are just that line and the name has no escapes. */
export function simpleFieldName(headers: string): string | undefined {
	return SIMPLE_FIELD.test(headers) ? headers.slice(headers.indexOf('"') + 1, -1) : undefined;
}
