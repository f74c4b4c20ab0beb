import type { ByteSize } from '@kitlib/http';
import { overLimit, truncated } from './errors.js';
import { MAX_UPLOAD, readLimits } from './limits.js';

/** How much a raw body may hold. */
export interface StreamLimits {
	/** 10 GiB by default. */
	maxSize?: ByteSize;
}

/** A reader of a request's body, if it has one. */
export function openBody(request: Request): ReadableStreamDefaultReader<Uint8Array> | undefined {
	if (!request.bodyUsed && !request.body?.locked) return request.body?.getReader();
	throw new TypeError(
		'The request’s body has been read already, perhaps by a hook or by formData().'
	);
}

/** The bytes of a request's body, as they arrive. If the body is cut off, the loop throws. */
export async function* stream(
	request: Request,
	limits: StreamLimits = {}
): AsyncGenerator<Uint8Array, void> {
	const { maxSize: limit } = readLimits('stream', limits, { maxSize: MAX_UPLOAD });
	const reader = openBody(request);
	if (!reader) return;
	try {
		for (let size = 0; ;) {
			const { value } = await reader.read().catch((cause) => Promise.reject(truncated(cause)));
			if (!value) return;
			size += value.length;
			if (size > limit) throw overLimit('maxSize', `The body is larger than ${limit} bytes`);
			yield value;
		}
	} finally {
		reader.cancel().catch(() => {});
	}
}
