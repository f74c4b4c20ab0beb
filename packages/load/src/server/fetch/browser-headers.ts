import { incomingOf, type RequestEvent } from '@kitlib/http';
import { cookieJarOf, isWithinDomain } from '@kitlib/http/server';

/** The headers that the user's browser would have added to a request. `own` is the request as the app made it. */
export function browserHeaders(
	event: RequestEvent,
	url: URL,
	internal: boolean,
	own?: Request
): Record<string, string> {
	const from = incomingOf(event);
	const added: Record<string, string> = {};
	const addIfMissing = (name: string, value: string | null): void => {
		if (value && !own?.headers.has(name)) added[name] = value;
	};
	const sameOrigin = url.origin === event.url.origin;
	const isRead = !own || own.method === 'GET' || own.method === 'HEAD';
	if (!isRead || !(sameOrigin || own?.mode === 'no-cors')) addIfMissing('origin', event.url.origin);

	if (own?.credentials !== 'omit') {
		if (isWithinDomain(url.hostname, event.url.hostname)) {
			const cookie = cookieJarOf(event).headerFor(url, own?.headers.get('cookie'));
			if (cookie) added.cookie = cookie;
		}
		if (sameOrigin) addIfMissing('authorization', from.header('authorization'));
	}
	if (internal) {
		addIfMissing('accept', '*/*');
		addIfMissing('accept-language', from.header('accept-language'));
	}
	return added;
}
