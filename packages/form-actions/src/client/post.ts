import type { Transport } from '@kitlib/http';
import type { ActionResult } from '../types.js';
import { deserialize } from './deserialize.js';
import { toSearchParams } from './submission.js';
import type { FormHost } from './types.js';
import { postWithProgress, type ResponseLike, type UploadProgress } from './upload.js';

/** A form's data, and how to send it. */
export interface FormPost {
	action: URL;
	formData: FormData;
	isMultipart: boolean;
	signal: AbortSignal;
	onProgress: ((progress: UploadProgress) => void) | undefined;
}

/** Reads an action's result. If something else has answered, the result is a redirect or an error. */
async function readResult(response: ResponseLike, transport?: Transport): Promise<ActionResult> {
	const text = await response.text();
	let result: Partial<ActionResult> | undefined;
	try {
		result = deserialize(text, transport);
	} catch {
		// Something in front of the action answered, such as a proxy or a sign-in page.
	}
	const status = response.ok ? 500 : response.status;
	if (result?.type === 'error') return { ...result, error: result.error, type: 'error', status };
	if (/^(success|failure|redirect)$/.test(`${result?.type}`)) return result as ActionResult;
	if (response.redirected) return { type: 'redirect', status: 303, location: response.url };
	const message = response.ok
		? 'The server did not answer with the result of an action'
		: response.statusText;
	return { type: 'error', status, error: { message: message || `Error: ${status}`, ...result } };
}

/** Sends a form's data to its action, and reads the result. It rejects if no answer arrives. */
export async function postForm(
	{ action, formData, isMultipart, signal, onProgress }: FormPost,
	host: FormHost
): Promise<ActionResult> {
	if (
		!isMultipart &&
		[...formData.values()].some((value) => typeof value !== 'string' && value.size > 0)
	) {
		console.warn('Only the names of files are sent. Add enctype="multipart/form-data".');
	}
	const headers: Record<string, string> = {
		accept: 'application/json',
		'x-sveltekit-action': 'true'
	};
	if (!isMultipart) headers['content-type'] = 'application/x-www-form-urlencoded';
	const init = { headers, body: isMultipart ? formData : toSearchParams(formData), signal };
	const response = await (onProgress
		? postWithProgress(action, init, onProgress)
		: (host.fetch ?? fetch)(action, { ...init, method: 'POST', cache: 'no-store' }));
	return readResult(response, host.transport);
}
