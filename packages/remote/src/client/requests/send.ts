import { PATH_HEADER, SEARCH_HEADER, type CallBody } from '../../wire.js';
import type { RemoteHost } from '../host.js';

/** A longer argument goes in the body, because servers and proxies limit the length of URLs. */
const MAX_PAYLOAD_IN_URL = 2000;

interface SendOptions {
	body?: CallBody;
	/** The files that the body refers to. */
	files?: File[];
	signal?: AbortSignal;
}

function encodeBody(body: CallBody, files: File[]): string | FormData {
	const json = JSON.stringify(body);
	if (files.length === 0) return json;
	const form = new FormData();
	form.append('json', json);
	for (const file of files) form.append('file', file);
	return form;
}

/** Sends a request to a remote function: a POST if it has a body, and otherwise a GET. */
export function send(
	host: RemoteHost,
	path: string,
	{ body, files = [], signal }: SendOptions = {}
): Promise<Response> {
	const page = host.pageUrl?.() ?? globalThis.location;
	const headers: Record<string, string> = { accept: 'application/json' };
	if (page) Object.assign(headers, { [PATH_HEADER]: page.pathname, [SEARCH_HEADER]: page.search });
	const content = body && encodeBody(body, files);
	if (typeof content === 'string') headers['content-type'] = 'application/json';
	return (host.fetch ?? fetch)(`${host.path}/${path}`, {
		method: body ? 'POST' : 'GET',
		headers,
		body: content,
		signal
	});
}

/** Calls a query. `payload` is its argument, as `payloadOf` encodes it. */
export function sendPayload(
	host: RemoteHost,
	id: string,
	payload: string,
	signal?: AbortSignal
): Promise<Response> {
	if (payload.length > MAX_PAYLOAD_IN_URL)
		return send(host, id, { body: { payloads: [payload] }, signal });
	return send(host, payload ? `${id}?payload=${payload}` : id, { signal });
}
