// A fast path. Making a `Request` is slow, and most routes that a load fetches never read theirs.
import type { Incoming } from '@kitlib/http';

/** Does what `toIncoming(new Request(url, { headers }))` does, but makes the `Request` only when it is read. */
export function lazyGet(url: URL, headers: Record<string, string>): Incoming {
	let request: Request | undefined;
	return {
		method: 'GET',
		url: url.href,
		header(name) {
			if (request) return request.headers.get(name);
			const value = headers[name];
			// A name such as `constructor` finds a function of the prototype.
			return typeof value === 'string' ? value : null;
		},
		request() {
			request ??= new Request(url, { headers });
			return request;
		}
	};
}
