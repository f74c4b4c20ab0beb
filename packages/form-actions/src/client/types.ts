import type { AnyRecord, MaybePromise, Transport } from '@kitlib/http';
import type { ActionResult } from '../types.js';
import type { UploadProgress } from './upload.js';

/** Is called before a submission. It may return a callback, which then handles the result in place of the default. */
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
	/** Adds a listener that is told how much has been sent. Call it before this function returns. */
	onProgress: (listener: (progress: UploadProgress) => void) => void;
}) => MaybePromise<
	| void
	| ((outcome: {
			formData: FormData;
			formElement: HTMLFormElement;
			action: URL;
			result: ActionResult<Success, Failure>;
			/** Does what `enhance` does when there is no callback. Both options are on by default. */
			update: (options?: { reset?: boolean; invalidateAll?: boolean }) => Promise<void>;
	  }) => MaybePromise<void>)
>;

/** How `enhance` reaches the page that the form is on. */
export interface FormHost {
	/** Shows a result. Without it, only a redirect is followed, and other results are left to the callback. */
	applyAction?: (result: ActionResult) => MaybePromise<void>;
	/** Reloads the page's data after a success. */
	invalidateAll?: () => MaybePromise<void>;
	/** The URL that a relative `action` starts from, if the address bar already shows another page, as during a slow Back. */
	shownUrl?: () => URL | undefined;
	/** The URL of the current page, which a result must belong to. With shallow routing, the address bar shows another URL. */
	pageUrl?: () => URL | undefined;
	/** Resets the form after a success, in place of its own `reset`. */
	reset?: () => void;
	/** Is called when an action has answered, whatever the callback then does with the result. */
	onAnswer?: () => void;
	/** How the app's own classes are decoded. It must be the same as on the server. */
	transport?: Transport;
	/** Sends the form. The global `fetch` by default. */
	fetch?: typeof fetch;
}
