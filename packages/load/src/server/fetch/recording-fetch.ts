import type { RequestEvent } from '@kitlib/http';
import { toBase64 } from '@kitlib/http/encoding';
import { escapeHtml, scriptLiteral } from '@kitlib/http/escape';
import { requestKey, type RequestKey } from '../../request-key.js';
import type { FetchedResponse } from '../../wire.js';
import { watchResponse, type HeaderFilter } from './watch-response.js';

export type { HeaderFilter };

/** A response whose body a universal load read on the server. */
export interface Recorded {
	key: RequestKey;
	method: string;
	response: Response;
	body: string | Uint8Array;
}

/** The options of {@link createRecordingFetch}. */
export interface RecordingOptions {
	/** Is given each response once its body has been read. Without it nothing is recorded. */
	record?: (recorded: Recorded) => void;
	/** Which response headers a load may read, because they are put in the page. None by default. */
	filterHeaders?: HeaderFilter;
	/** Sees each response to a GET of the app's own origin, before the load does. */
	onOwnResponse?: (url: URL, response: Response) => void;
}

/** A universal load also runs in the browser. So a request that CORS would block there fails on the server too. */
function applyCors(response: Response, url: URL, page: URL, mode: string | undefined): Response {
	if (url.origin === page.origin || !/^https?:$/.test(url.protocol)) return response;
	if (mode === 'no-cors') {
		void response.body?.cancel().catch(() => {});
		return new Response(null, response);
	}
	const allowed = response.headers.get('access-control-allow-origin');
	if (allowed === '*' || allowed === page.origin) return response;
	void response.body?.cancel().catch(() => {});
	throw new Error(
		`CORS error: ${allowed ? 'Incorrect' : 'No'} 'Access-Control-Allow-Origin' header is present on ` +
			`${url.origin}${url.pathname}. Allow ${page.origin} there, or fetch it in a server load.`
	);
}

/** Makes the `fetch` that universal loads get on the server. It is `event.fetch`, plus CORS and the recording of responses. */
export function createRecordingFetch(event: RequestEvent, options: RecordingOptions): typeof fetch {
	const { record, filterHeaders, onOwnResponse } = options;
	return async (input, init) => {
		const request = input instanceof Request ? input : undefined;
		const url = new URL(request?.url ?? `${input}`, event.url);
		const method = (init?.method ?? request?.method ?? 'GET').toUpperCase();
		const key = record && (await requestKey(input, init, event.url));
		const answer = await event.fetch(input, init);
		if (method === 'GET' && url.origin === event.url.origin) onOwnResponse?.(url, answer);
		const response = applyCors(answer, url, event.url, init?.mode ?? request?.mode);
		if (!key) return response;

		let kept = false;
		const keep = (body: Recorded['body']): void => {
			if (!kept) record({ key, method, response, body });
			kept = true;
		};
		return watchResponse(response, keep, filterHeaders);
	};
}

/** The seconds for which a browser's cache would go on using this response. */
function secondsFresh({ method, response: { headers } }: Recorded): number {
	const control = headers.get('cache-control')?.toLowerCase() ?? '';
	// Only `vary: cookie` and `vary: *` matter. Other headers are in the request's key, but a cookie can change unseen.
	const mayDiffer = /(^|,)\s*(\*|cookie)\s*(,|$)/i.test(headers.get('vary') ?? '');
	if (method !== 'GET' || mayDiffer || /no-store|no-cache/.test(control)) return 0;
	return Number(/(?:^|[\s,])max-age=(\d+)/.exec(control)?.[1] ?? 0) - Number(headers.get('age'));
}

/** The HTML of the `<script>` that carries a recorded response to the browser. */
export function recordedScript(
	recorded: Recorded,
	{ filterHeaders, prerendering }: { filterHeaders?: HeaderFilter; prerendering?: boolean } = {}
): string {
	const { key, response, body } = recorded;
	const headers = filterHeaders
		? [...response.headers].filter((pair) => filterHeaders(...pair))
		: [];
	const payload: FetchedResponse = {
		status: response.status,
		statusText: response.statusText,
		headers: Object.fromEntries(headers),
		body: typeof body === 'string' ? body : toBase64(body)
	};
	const ttl = prerendering ? 0 : secondsFresh(recorded);
	const attributes =
		`data-url="${escapeHtml(key.url)}"` +
		(key.hash ? ` data-hash="${key.hash}"` : '') +
		(typeof body === 'string' ? '' : ' data-b64') +
		(ttl > 0 ? ` data-ttl="${ttl}"` : '');
	return `<script type="application/json" data-sveltekit-fetched ${attributes}>${scriptLiteral(payload)}</script>`;
}
