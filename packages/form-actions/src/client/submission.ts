/**
 * A setting of a submission: the button's `formNAME`, or else the form's `NAME`. It reads attributes
 * through the prototype, because an input named `action` or `getAttribute` hides the form's own member.
 */
export function submissionSetting(
	form: HTMLFormElement,
	submitter: HTMLElement | null,
	name: 'action' | 'method' | 'enctype' | 'target'
): string {
	const own = submitter?.getAttribute(`form${name}`);
	return own ?? Element.prototype.getAttribute.call(form, name) ?? '';
}

/** Where a submission goes. */
export function submissionUrl(form: HTMLFormElement, submitter: HTMLElement | null): URL {
	return new URL(submissionSetting(form, submitter, 'action') || document.URL, document.baseURI);
}

/** A form's fields as the browser encodes them without `multipart/form-data`: a file is its name. */
export function toSearchParams(formData: FormData): URLSearchParams {
	const crlf = (text: string): string => text.replace(/\r\n?|\n/g, '\r\n');
	return new URLSearchParams(
		[...formData].map(([name, value]) => [
			crlf(name),
			crlf(typeof value === 'string' ? value : value.name)
		])
	);
}
