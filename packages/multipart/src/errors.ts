import { isStatusError, StatusError } from '@kitlib/http';

/** Which limit was exceeded, or what else is wrong with a body. */
export type MultipartErrorCode =
	| 'maxParts'
	| 'maxFieldSize'
	| 'maxFileSize'
	| 'maxHeaderSize'
	| 'maxSize'
	| 'truncated'
	| 'malformed'
	| 'unsupported';

/** A body that is refused. Its `status` is 413 for a limit, 415 for another type, and otherwise 400. */
export class MultipartError extends StatusError {
	override name = 'MultipartError';
	code: MultipartErrorCode;

	/** The client is shown `text`. The log shows `hint` too. */
	constructor(code: MultipartErrorCode, text: string, hint?: string) {
		const status = code.startsWith('max') ? 413 : code === 'unsupported' ? 415 : 400;
		super(status, text, hint ? `${text}. ${hint}` : text);
		this.code = code;
	}
}

/** The error for a limit that was exceeded. */
export function overLimit(code: MultipartErrorCode, text: string): MultipartError {
	return new MultipartError(code, text, `The option ${code} raises the limit.`);
}

/** The error for a body that breaks the format. */
export function malformed(reason: string): MultipartError {
	return new MultipartError('malformed', `The multipart body is malformed: ${reason}`);
}

/** The error for a body that ended early. If the server itself refused the body, as with a 413, that error is kept. */
export function truncated(cause?: unknown): StatusError {
	if (isStatusError(cause)) return cause;
	const hint = cause instanceof Error ? cause.message : undefined;
	return Object.assign(new MultipartError('truncated', 'The body ended early', hint), { cause });
}
