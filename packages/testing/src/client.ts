import type { ActionResult } from '@kitlib/form-actions';
import { deserialize } from '@kitlib/form-actions/client';
import { type AnyRecord, type MaybePromise, type Transport } from '@kitlib/http';
import { companionPath, DATA_FILE } from '@kitlib/http/paths';
import { readServerData } from '@kitlib/load/client';
import { parseCookie, stringifySetCookie } from 'cookie';
import { BrowserCookies } from './browser-cookies.js';
import { ORIGIN } from './event.js';
import { formBody, type Fields } from './fields.js';

/** One visitor of an app, with a cookie jar. */
export interface Client {
	/** The cookies that it holds now, by name. */
	readonly cookies: Record<string, string | undefined>;
	/** Sends a request. It follows the app's own redirects, unless `redirect` is `'manual'`. */
	fetch(path: string, init?: RequestInit): Promise<Response>;
	/** Opens a page. The response's `url` is the URL after any redirects. */
	visit(path: string): Promise<Response>;
	/** Posts a form as a browser with no JavaScript does, and gives the page that follows. */
	submit(path: string, fields?: Fields): Promise<Response>;
	/** Posts a form as `enhance` does, and gives the action's result. */
	action(path: string, fields?: Fields): Promise<ActionResult>;
	/** The merged data of a page's server loads. A redirect or an error rejects. */
	data(path: string): Promise<AnyRecord>;
}

/** The options of {@link createClient}. */
export interface ClientOptions {
	/** `http://localhost` by default. */
	origin?: string;
	/** The cookies that it starts with. */
	cookies?: Record<string, string>;
	transport?: Transport;
}

const MAX_REDIRECTS = 20;
const HTML = { accept: 'text/html' };

/** Makes a visitor of anything that answers a `Request`. */
export function createClient(
	respond: (request: Request) => MaybePromise<Response>,
	options: ClientOptions = {}
): Client {
	const home = new URL(options.origin ?? ORIGIN);
	const jar = new BrowserCookies();
	for (const [name, value] of Object.entries(options.cookies ?? {}))
		jar.store(stringifySetCookie(name, value, { path: '/' }), home);

	async function send(url: URL, init: RequestInit, redirects: number): Promise<Response> {
		if (url.origin !== home.origin)
			throw new Error(`${url} is not at the app's origin, ${home.origin}.`);
		const request = new Request(url, init);
		const { headers, method } = request;
		if (!headers.has('cookie') && jar.header(url)) headers.set('cookie', jar.header(url));
		if (!headers.has('origin') && method !== 'GET' && method !== 'HEAD')
			headers.set('origin', home.origin);
		const response = await respond(request);
		for (const header of response.headers.getSetCookie()) jar.store(header, url);

		const { status } = response;
		const location = [301, 302, 303, 307, 308].includes(status) && response.headers.get('location');
		const next = location && init.redirect !== 'manual' ? new URL(location, url) : undefined;
		if (next?.origin !== home.origin)
			return Object.defineProperties(response, {
				url: { value: url.href },
				redirected: { value: redirects > 0 }
			});
		if (redirects === MAX_REDIRECTS) throw new Error(`${url} is in a loop of redirects.`);
		const becomesGet = status === 303 ? method !== 'HEAD' : status < 303 && method === 'POST';
		if (!becomesGet) return send(next, init, redirects + 1);
		const kept = new Headers(init.headers);
		kept.delete('content-type');
		return send(next, { headers: kept, signal: init.signal }, redirects + 1);
	}

	const fetch: Client['fetch'] = (path, init = {}) => send(new URL(path, home), init, 0);
	const post = (path: string, fields: Fields = {}, headers: HeadersInit): Promise<Response> =>
		fetch(path, { method: 'POST', body: formBody(fields), headers });
	return {
		get cookies() {
			return { ...parseCookie(jar.header()) };
		},
		fetch,
		visit: (path) => fetch(path, { headers: HTML }),
		submit: (path, fields) => post(path, fields, HTML),
		async action(path, fields) {
			const response = await post(path, fields, {
				accept: 'application/json',
				'x-sveltekit-action': 'true'
			});
			const result = deserialize(await response.text(), options.transport);
			return result.type === 'error' ? { ...result, status: response.status } : result;
		},
		async data(path) {
			const url = new URL(path, home);
			url.pathname = companionPath(url.pathname, DATA_FILE);
			const levels = await Promise.all(
				await readServerData(await fetch(url.href), options.transport)
			);
			return Object.assign({}, ...levels.map((level) => level?.data));
		}
	};
}
