import { slotsOf, type RequestEvent } from '@kitlib/http';
import { withMutableHeaders } from '@kitlib/http/responses';
import type { Around, Step } from '@kitlib/http/steps';
import { settle } from './settle.js';

const TIMED: Array<Step['kind']> = ['load', 'action', 'endpoint', 'render', 'fetch', 'function'];
/** Proxies refuse large headers, so later steps are left out. */
const MAX_LENGTH = 1024;

function entryOf({ kind, name, file, url }: Step, begun: number): string {
	const label = url
		? `${name} ${url.host}${url.pathname}`
		: (file?.replace(/^.*?routes\//, '') ?? name);
	const text = label?.slice(-80).replace(/[^ -~]|["\\]/g, '_');
	return `${kind === 'request' ? 'total' : kind};dur=${(performance.now() - begun).toFixed(1)}${text ? `;desc="${text}"` : ''}`;
}

function entriesOf(event: RequestEvent): string[] {
	const slots = slotsOf(event);
	if (!slots.has(serverTiming)) slots.set(serverTiming, []);
	return slots.get(serverTiming) as string[];
}

async function withHeader(event: RequestEvent, step: Step, run: () => unknown): Promise<Response> {
	const begun = performance.now();
	const given = (await run()) as Response;
	// A WebSocket's handshake cannot be copied. A request from `event.fetch` is timed by the request that made it.
	if (given.status < 200 || event.isSubRequest) return given;
	const response = withMutableHeaders(given);
	response.headers.append('server-timing', [...entriesOf(event), entryOf(step, begun)].join(', '));
	return response;
}

/** An `around` that tells the browser how long each load, action, fetch and render took. It needs no OpenTelemetry. */
export const serverTiming: Around = <T>(event: RequestEvent, run: () => T, step: Step): T => {
	if (step.kind === 'request') return withHeader(event, step, run) as T;
	if (!TIMED.includes(step.kind)) return run();
	const begun = performance.now();
	return settle(run, () => {
		const [entries, entry] = [entriesOf(event), entryOf(step, begun)];
		if (entries.join(', ').length + entry.length < MAX_LENGTH) entries.push(entry);
	});
};
