import { incomingOf, type RequestEvent } from '@kitlib/http';
import { followRedirects } from './follow-redirects.js';
import type { HandleFetch } from './types.js';

/** Which cookies and headers of the user's request are passed on, and to which origins. */
export interface ForwardRule {
	/** Exact origins, such as `https://api.example.com`. */
	origins: string[];
	/** The names of the cookies to pass on. */
	cookies?: string[];
	/** The names of the headers to pass on, such as `authorization`. */
	headers?: string[];
}

/** A request event or, in another framework, any object that has the user's request. */
type Source = Pick<RequestEvent, 'request'> & Partial<Pick<RequestEvent, 'cookies'>>;

const CREDENTIAL_HEADERS = ['cookie', 'authorization', 'proxy-authorization'];

function checkRule({ origins, cookies = [], headers = [] }: ForwardRule): Required<ForwardRule> {
	if (![origins, cookies, headers].every(Array.isArray)) {
		throw new TypeError('forwardCredentials takes { origins, cookies, headers }, each an array.');
	}
	const exact = origins.map((given) => {
		if (/^https?:\/\/[^/*?#@]+\/?$/i.test(given) && URL.canParse(given))
			return new URL(given).origin;
		throw new TypeError(
			`forwardCredentials needs exact origins, such as "https://api.example.com", not ${JSON.stringify(given)}.`
		);
	});
	return { origins: exact, cookies, headers };
}

/** Each `name=value` of a `cookie` header, by name. The first of a name wins. */
function pairsOf(header: string | null): Map<string, string> {
	const pairs = (header?.split(';') ?? [])
		.map((pair) => pair.trim())
		.filter((pair) => pair.includes('='));
	return new Map(pairs.reverse().map((pair) => [pair.slice(0, pair.indexOf('=')), pair]));
}

/** A cookie as the browser sent it, unless the app has changed it during this request. */
function currentPair(event: Source, name: string, sent: string | undefined): string | undefined {
	if (!event.cookies) return sent;
	const value = event.cookies.get(name, { decode: (raw) => raw });
	if (value === undefined) return undefined;
	return sent === `${name}=${value}` ? sent : `${name}=${encodeURIComponent(value)}`;
}

/** The request's headers, plus the user's. A header or cookie that the request already has is kept. */
function withCredentials(
	event: Source,
	request: Request,
	rules: Array<Required<ForwardRule>>
): Headers {
	const from = incomingOf(event as RequestEvent);
	const headers = new Headers(request.headers);
	for (const name of rules.flatMap((rule) => rule.headers)) {
		const value = from.header(name.toLowerCase());
		if (value !== null && !headers.has(name)) headers.set(name, value);
	}
	const sent = pairsOf(from.header('cookie'));
	const own = pairsOf(headers.get('cookie'));
	const added = [...new Set(rules.flatMap((rule) => rule.cookies))]
		.filter((name) => !own.has(name))
		.flatMap((name) => currentPair(event, name, sent.get(name)) ?? []);
	if (added.length > 0)
		headers.set('cookie', [headers.get('cookie') ?? [], added].flat().join('; '));
	return headers;
}

/**
 * A `handleFetch` that passes the named cookies and headers of the user's request on to the listed
 * origins. A redirect to any other origin, even a listed one, is followed without them.
 */
export function forwardCredentials(...given: ForwardRule[]): HandleFetch<Source> {
	const all = given.map(checkRule);
	return ({ event, request, fetch }) => {
		const { origin } = new URL(request.url);
		const rules = all.filter(({ origins }) => origins.includes(origin));
		if (rules.length === 0 || request.credentials === 'omit') return fetch(request);
		const headers = withCredentials(event, request, rules);
		if (request.redirect !== 'follow') return fetch(new Request(request, { headers }));
		return followRedirects(
			request,
			headers,
			[...CREDENTIAL_HEADERS, ...rules.flatMap((rule) => rule.headers)],
			fetch
		);
	};
}
