import { brand } from './brand.js';

/** What {@link error} throws: an expected failure. Its status and body are shown to the user. */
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

/** What {@link redirect} throws. */
export class Redirect {
	status: 300 | 301 | 302 | 303 | 304 | 305 | 306 | 307 | 308;
	location: string;

	constructor(status: Redirect['status'], location: string) {
		this.status = status;
		this.location = location;
		brand(this, 'Redirect');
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
