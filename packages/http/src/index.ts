export { fromBase64, toBase64 } from './base64.js';
export {
	byteSizeOf,
	DEFAULT_BODY_LIMIT,
	limitBody,
	parseByteSize,
	payloadTooLarge,
	type ByteSize
} from './body-limit.js';
export { bufferedBody, isTextResponse, plainResponse, textResponse } from './buffered-response.js';
export type { CookieOptions, CookieParseOptions, Cookies } from './cookie-types.js';
export { copyResponse, takeResponse, withMutableHeaders } from './copy-response.js';
export {
	isActionFailure,
	isHttpError,
	isRedirect,
	isStatusError,
	publicMessageOf,
	StatusError,
	statusOf
} from './error-kinds.js';
export * from './errors.js';
export { escapeHtml, escapeRegExp, escapeScriptJson, scriptLiteral } from './escape.js';
export { hashText, matchesEtag } from './etag.js';
export { copyEvent, incomingOf, runStep, slotsOf, toIncoming } from './event.js';
export { hostLasting, markLasting, type LastingHost } from './lasting.js';
export { readLines } from './lines.js';
export { isFormContentType, mediaTypeOf, negotiate } from './media-types.js';
export * from './paths.js';
export * from './responses.js';
export { joinArounds, type Around, type Step, type StepEvent } from './steps.js';
export { NO_TRACING } from './tracing.js';
export type * from './types.js';
export { decodersOf, encodersOf } from './transport.js';
