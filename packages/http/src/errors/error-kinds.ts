import { brand, hasBrand } from './brand.js';
import type { HttpError, Redirect } from './errors.js';

/**
 * A failure that the framework found, such as an unknown path or too large a body. It goes through
 * `handleError`. `text` is safe to show to anyone, and `message` is for the log.
 */
export class StatusError extends Error {
	status: number;
	text: string;

	constructor(status: number, text: string, message: string) {
		super(message);
		this.status = status;
		this.text = text;
		brand(this, 'StatusError');
	}
}

/** Whether `error()` threw this value, and with this status if one is given. */
export function isHttpError<Status extends number>(
	value: unknown,
	status?: Status
): value is HttpError & { status: Status extends undefined ? never : Status } {
	return hasBrand(value, 'HttpError') && (!status || (value as HttpError).status === status);
}

/** Whether `redirect()` threw this value. */
export function isRedirect(value: unknown): value is Redirect {
	return hasBrand(value, 'Redirect');
}

/** Whether `fail()` of `@kitlib/form-actions` made this value. */
export function isActionFailure(value: unknown): boolean {
	return hasBrand(value, 'ActionFailure');
}

/** Whether this value is a {@link StatusError}. */
export function isStatusError(value: unknown): value is StatusError {
	return hasBrand(value, 'StatusError');
}

/** The HTTP status for a thrown value: its own if it has one, and otherwise 500. */
export function statusOf(thrown: unknown): number {
	return isHttpError(thrown) || isStatusError(thrown) ? thrown.status : 500;
}

/** The message of an unexpected error that is safe to show to any user. */
export function publicMessageOf(thrown: unknown): string {
	return isStatusError(thrown) ? thrown.text : 'Internal Error';
}
