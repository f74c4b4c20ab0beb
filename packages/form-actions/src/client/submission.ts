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

/** Where a submission goes. `page` stands in for the document's URL. */
export function submissionUrl(
	form: HTMLFormElement,
	submitter: HTMLElement | null,
	page?: URL
): URL {
	const base = page && document.baseURI === document.URL ? page : document.baseURI;
	const url = new URL(submissionSetting(form, submitter, 'action') || (page ?? document.URL), base);
	// It inherits these from the document's URL, and `fetch` refuses them.
	return Object.assign(url, { username: '', password: '' });
}

/** The fields of a submission, with the name and value of its button. */
export function submissionData(form: HTMLFormElement, submitter: HTMLElement | null): FormData {
	// Design systems name their custom elements as the submitter, which `FormData` refuses.
	return new FormData(form, submitter?.matches('button,input') ? submitter : null);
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
