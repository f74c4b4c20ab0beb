import type { AnyRecord } from '@kitlib/http';
import type { ActionResult } from '../types.js';
import { postForm, type FormPost } from './post.js';
import { submissionData, submissionSetting, submissionUrl } from './submission.js';
import type { FormHost, SubmitFunction } from './types.js';

/** What is done with a result if the host has no `applyAction`. */
function followRedirect(result: ActionResult): void {
	if (result.type !== 'redirect') return;
	const url = new URL(result.location, location.href);
	if (url.protocol !== 'javascript:') location.href = url.href;
}

/** Whether two URLs are of the same page. A trailing slash does not count, because the server may add or remove it. */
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
	let submissionCount = 0;
	/** The number of the latest submission whose result is shown. An earlier one may not replace it. */
	let lastShown = 0;

	async function onSubmit(event: SubmitEvent): Promise<void> {
		const { submitter } = event;
		if (!postsHere(formElement, submitter)) return;
		event.preventDefault();

		submissionCount += 1;
		const number = submissionCount;
		const submittedFrom = currentPage();
		const action = submissionUrl(formElement, submitter, host.shownUrl?.());
		const enctype = submissionSetting(formElement, submitter, 'enctype').toLowerCase();
		const formData = submissionData(formElement, submitter);
		const controller = new AbortController();
		const { signal } = controller;
		const cancel = (): void => controller.abort();
		let onProgress: FormPost['onProgress'];
		const callback = await submit?.({
			action,
			cancel,
			controller,
			formData,
			formElement,
			submitter,
			onProgress(listener) {
				onProgress = listener;
			}
		});
		if (signal.aborted) return;

		let result: ActionResult;
		try {
			const isMultipart = enctype === 'multipart/form-data';
			result = await postForm({ action, formData, isMultipart, signal, onProgress }, host);
			host.onAnswer?.();
		} catch (error) {
			if (signal.aborted) return;
			result = { type: 'error', error };
		}

		async function update({ reset = true, invalidateAll = true } = {}): Promise<void> {
			const apply = host.applyAction ?? followRedirect;
			if (result.type === 'redirect' || result.type === 'error') {
				if (isSamePage(submittedFrom, currentPage())) return apply(result);
				// The user has moved to another page. A late redirect or error must not replace that page.
				if (result.type === 'error')
					console.error(`The form sent to ${action} failed:`, result.error);
				else if (invalidateAll) await host.invalidateAll?.();
				return;
			}
			if (result.type === 'success') {
				if (reset && number >= lastShown) resetForm();
				if (invalidateAll) await host.invalidateAll?.();
			}
			// The data is meant for the page that the action belongs to.
			const isOwnAction = isSamePage(action, location) || isSamePage(action, currentPage());
			if (!isOwnAction || number < lastShown) return;
			lastShown = number;
			await apply(result);
		}

		if (!callback) return update();
		const typed = result as ActionResult<Success, Failure>;
		await callback({ action, formData, formElement, result: typed, update });
	}

	const listener = (event: Event): Promise<void> => onSubmit(event as SubmitEvent);
	// An input named `addEventListener` would hide the form's method, so that comes from the prototype.
	EventTarget.prototype.addEventListener.call(formElement, 'submit', listener);
	return {
		destroy: () => EventTarget.prototype.removeEventListener.call(formElement, 'submit', listener)
	};
}
