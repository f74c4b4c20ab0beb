import type { AnyRecord, MaybePromise, Transport } from '@kitlib/http';
import type { ActionResult } from '../types.js';
import { deserialize } from './deserialize.js';
import { submissionData, submissionSetting, submissionUrl, toSearchParams } from './submission.js';
import { postWithProgress, type Answer, type UploadProgress } from './upload.js';

/** Is called before a submission. It may return a function that takes over once the result is in. */
export type SubmitFunction<
	Success extends Record<string, unknown> | undefined = AnyRecord,
	Failure extends Record<string, unknown> | undefined = AnyRecord
> = (input: {
	action: URL;
	/** What will be sent. It may be changed. */
	formData: FormData;
	formElement: HTMLFormElement;
	/** Aborts the request. No result follows then. */
	controller: AbortController;
	submitter: HTMLElement | null;
	/** Stops the submission, also once it is being sent. No result follows then. */
	cancel: () => void;
	/** Asks to be told how much has been sent. Call it before this function ends. */
	onProgress: (listener: (progress: UploadProgress) => void) => void;
}) => MaybePromise<
	| void
	| ((outcome: {
			formData: FormData;
			formElement: HTMLFormElement;
			action: URL;
			result: ActionResult<Success, Failure>;
			/** Does what would have been done without this function. Both options are on by default. */
			update: (options?: { reset?: boolean; invalidateAll?: boolean }) => Promise<void>;
	  }) => MaybePromise<void>)
>;

/** How `enhance` reaches the page that the form is on. */
export interface FormHost {
	/** Shows a result. Without it, a redirect is followed and the rest is left to the callback. */
	applyAction?: (result: ActionResult) => MaybePromise<void>;
	/** Reloads the page's data after a success. */
	invalidateAll?: () => MaybePromise<void>;
	/** The URL of the page on the screen, if the address bar is ahead of it, as during a slow Back. */
	shownUrl?: () => URL | undefined;
	/** The URL of the page on the screen, which under shallow routing is never the address bar's. */
	pageUrl?: () => URL | undefined;
	/** Resets the form after a success, in place of its own `reset`. */
	reset?: () => void;
	/** Is told when an action has answered, whatever the callback then does with the result. */
	onAnswer?: () => void;
	transport?: Transport;
	fetch?: typeof fetch;
}

async function readResult(response: Answer, transport?: Transport): Promise<ActionResult> {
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

function followRedirect(result: ActionResult): void {
	if (result.type !== 'redirect') return;
	const url = new URL(result.location, location.href);
	if (url.protocol !== 'javascript:') location.href = url.href;
}

/** Whether two URLs name one page. The server redirects between a path with and without its final slash. */
function isSamePage(one: URL | Location, other: URL | Location): boolean {
	const pageOf = ({ origin, pathname }: URL | Location): string =>
		origin + pathname.replace(/\/$/, '');
	return pageOf(one) === pageOf(other);
}

/** Whether a submission is a POST whose answer the browser would show in this window. */
function postsHere(form: HTMLFormElement, submitter: HTMLElement | null): boolean {
	const method = submissionSetting(form, submitter, 'method').toLowerCase();
	const target = submissionSetting(form, submitter, 'target').toLowerCase();
	const here = window.parent === window ? ['', '_self', '_top', '_parent'] : ['', '_self'];
	return method === 'post' && here.includes(target);
}

/** Submits a POST form with `fetch`, sending what the browser would have sent. */
export function enhance<
	Success extends Record<string, unknown> | undefined = AnyRecord,
	Failure extends Record<string, unknown> | undefined = AnyRecord
>(
	formElement: HTMLFormElement,
	submit?: SubmitFunction<Success, Failure>,
	host: FormHost = {}
): { destroy(): void } {
	const { reset: resetForm = () => HTMLFormElement.prototype.reset.call(formElement) } = host;
	const currentPage = (): URL => new URL(host.pageUrl?.() ?? location.href);
	/** How many submissions there have been, and the number of the latest whose result is shown. */
	let submissions = 0;
	let shown = 0;

	async function onSubmit(event: SubmitEvent): Promise<void> {
		const { submitter } = event;
		if (!postsHere(formElement, submitter)) return;
		event.preventDefault();

		submissions += 1;
		const number = submissions;
		const from = currentPage();
		const action = submissionUrl(formElement, submitter, host.shownUrl?.());
		const enctype = submissionSetting(formElement, submitter, 'enctype').toLowerCase();
		const formData = submissionData(formElement, submitter);
		const controller = new AbortController();
		const cancel = (): void => controller.abort();
		let report: ((progress: UploadProgress) => void) | undefined;
		const callback = await submit?.({
			action,
			cancel,
			controller,
			formData,
			formElement,
			submitter,
			onProgress: (given) => void (report = given)
		});
		if (controller.signal.aborted) return;

		let result: ActionResult;
		try {
			const multipart = enctype === 'multipart/form-data';
			if (!multipart && [...formData.values()].some((value) => (value as File).size > 0)) {
				console.warn('Only the names of files are sent. Add enctype="multipart/form-data".');
			}
			const headers: Record<string, string> = {
				accept: 'application/json',
				'x-sveltekit-action': 'true'
			};
			if (!multipart) headers['content-type'] = 'application/x-www-form-urlencoded';
			const init = {
				headers,
				body: multipart ? formData : toSearchParams(formData),
				signal: controller.signal
			};
			const response = await (report
				? postWithProgress(action, init, report)
				: (host.fetch ?? fetch)(action, { ...init, method: 'POST', cache: 'no-store' }));
			result = await readResult(response, host.transport);
			host.onAnswer?.();
		} catch (error) {
			if (controller.signal.aborted) return;
			result = { type: 'error', error };
		}

		async function update({ reset = true, invalidateAll = true } = {}): Promise<void> {
			const apply = host.applyAction ?? followRedirect;
			if (result.type === 'redirect' || result.type === 'error') {
				if (isSamePage(from, currentPage())) return apply(result);
				// The user has gone on to another page, which a browser would not take from them.
				if (result.type === 'error')
					console.error(`The form sent to ${action} failed:`, result.error);
				else if (invalidateAll) await host.invalidateAll?.();
				return;
			}
			if (result.type === 'success') {
				if (reset && number >= shown) resetForm();
				if (invalidateAll) await host.invalidateAll?.();
			}
			// Another page's data would mean nothing to this one.
			const here = isSamePage(action, location) || isSamePage(action, currentPage());
			if (!here || number < shown) return;
			shown = number;
			await apply(result);
		}

		if (!callback) return update();
		const typed = result as ActionResult<Success, Failure>;
		await callback({ action, formData, formElement, result: typed, update });
	}

	const listener = onSubmit as unknown as EventListener;
	EventTarget.prototype.addEventListener.call(formElement, 'submit', listener);
	return {
		destroy: () => EventTarget.prototype.removeEventListener.call(formElement, 'submit', listener)
	};
}
