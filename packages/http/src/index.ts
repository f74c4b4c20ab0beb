export {
	isActionFailure,
	isHttpError,
	isRedirect,
	isStatusError,
	publicMessageOf,
	StatusError,
	statusOf
} from './errors/error-kinds.js';
export { error, HttpError, redirect, Redirect } from './errors/errors.js';
export {
	byteSizeOf,
	DEFAULT_BODY_LIMIT,
	limitBody,
	parseByteSize,
	payloadTooLarge,
	type ByteSize
} from './request/body-limit.js';
export type { CookieOptions, CookieParseOptions, Cookies } from './request/cookie-types.js';
export { copyEvent, incomingOf, slotsOf, toIncoming } from './request/event.js';
export { isFormContentType, mediaTypeOf, negotiate } from './request/media-types.js';
export { encodeLocation, isResponse, json, redirectResponse, text } from './responses/responses.js';
export type * from './types.js';

export * from './deprecated.js';
