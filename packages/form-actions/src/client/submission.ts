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

/** The URL that a submission goes to. If `page` is given, it is used in place of the document's URL. */
export function submissionUrl(
	form: HTMLFormElement,
	submitter: HTMLElement | null,
	page?: URL
): URL {
	const base = page && document.baseURI === document.URL ? page : document.baseURI;
	const url = new URL(submissionSetting(form, submitter, 'action') || (page ?? document.URL), base);
	// The URL may inherit a user name and password from the document's, and `fetch` refuses those.
	return Object.assign(url, { username: '', password: '' });
}

/** The fields of a submission, with the name and value of its button. */
export function submissionData(form: HTMLFormElement, submitter: HTMLElement | null): FormData {
	// Some component libraries give a custom element as the submitter, and `FormData` would throw for it.
	return new FormData(form, submitter?.matches('button,input') ? submitter : null);
}

/** Encodes fields as the browser does without `multipart/form-data`. Of a file, only the name is sent. */
export function toSearchParams(formData: FormData): URLSearchParams {
	const crlf = (text: string): string => text.replace(/\r\n?|\n/g, '\r\n');
	return new URLSearchParams(
		[...formData].map(([name, value]) => [
			crlf(name),
			crlf(typeof value === 'string' ? value : value.name)
		])
	);
}
