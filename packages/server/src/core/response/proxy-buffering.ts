import { mediaTypeOf } from '@kitlib/http';
import { isTextResponse } from '@kitlib/http/responses';

/** Whether each part of this body is meant to reach the client as soon as it is made. */
function isLive({ headers }: Response): boolean {
	const type = mediaTypeOf(headers.get('content-type'));
	if (type === 'text/event-stream') return true;
	const isStreamedPage = headers.has('x-sveltekit-page') && !headers.has('etag');
	if (!isStreamedPage && type !== 'text/sveltekit-data') return false;
	// nginx caches only what it buffers, so a response that may be cached stays buffered.
	return !/public|max-?age=0*[1-9]/i.test(headers.get('cache-control') ?? '');
}

/** By default nginx holds a body back until its buffer is full. This tells it to pass a streamed body on at once. */
export function switchOffProxyBuffering(response: Response): void {
	if (isTextResponse(response) || response.status !== 200) return;
	if (!isLive(response) || response.headers.has('x-accel-buffering')) return;
	response.headers.set('x-accel-buffering', 'no');
}
