// An app may hold two copies of this package, so kinds are told apart by a brand, not `instanceof`.
const KIND = /* @__PURE__ */ Symbol.for('kitlib.kind');

function brand(value: object, kind: string): void {
	Object.defineProperty(value, KIND, { value: kind });
}

function hasBrand(value: unknown, kind: string): boolean {
	return (value as { [KIND]?: string } | null | undefined)?.[KIND] === kind;
}

/** An expected failure. Its status and body are shown to the user. */
export class HttpError {
	status: number;
	body: App.Error;

	constructor(status: number, body?: App.Error | string) {
		this.status = status;
		this.body =
			typeof body === 'string' ? { message: body } : (body ?? { message: `Error: ${status}` });
		brand(this, 'HttpError');
	}

	toString(): string {
		return JSON.stringify(this.body);
	}
}

/** A request to go elsewhere. */
export class Redirect {
	status: 300 | 301 | 302 | 303 | 304 | 305 | 306 | 307 | 308;
	location: string;

	constructor(status: Redirect['status'], location: string) {
		this.status = status;
		this.location = location;
		brand(this, 'Redirect');
	}
}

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

/** Ends the request with an error of this status, from 400 to 599. `handleError` is not called. */
export function error(status: number, body: App.Error): never;
/** Ends the request with an error of this status, from 400 to 599, and this message. */
export function error(
	status: number,
	body?: { message: string } extends App.Error ? App.Error | string | undefined : never
): never;
export function error(status: number, body?: App.Error | string): never {
	if (!(Number.isInteger(status) && status >= 400 && status <= 599)) {
		throw new Error(`error() needs a status from 400 to 599, not ${status}`);
	}
	throw new HttpError(status, body);
}

/** Ends the request with a redirect. After a form's POST, 303 is the usual status. */
export function redirect(
	status: Redirect['status'] | (number & {}),
	location: string | URL
): never {
	if (!(Number.isInteger(status) && status >= 300 && status <= 308)) {
		throw new Error(`redirect() needs a status from 300 to 308, not ${status}`);
	}
	if (location == null || /[\0\r\n]/.test(`${location}`)) {
		throw new Error(`redirect() cannot use ${JSON.stringify(location)} as a location`);
	}
	throw new Redirect(status as Redirect['status'], `${location}`);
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

/** Whether this value is a {@link StatusError}. */
export function isStatusError(value: unknown): value is StatusError {
	return hasBrand(value, 'StatusError');
}

/** The status that a thrown value calls for. */
export function statusOf(thrown: unknown): number {
	return isHttpError(thrown) || isStatusError(thrown) ? thrown.status : 500;
}

/** What anyone may be told of an unexpected error. */
export function publicMessageOf(thrown: unknown): string {
	return isStatusError(thrown) ? thrown.text : 'Internal Error';
}
