// The format of `__data.json`.
import { json, text, type RequestEvent } from '@kitlib/http';
import { usesToWire, type LoadResult } from '@kitlib/load';
import type { Serializer } from '@kitlib/load/server';
import { textStream } from '../response/text-stream.js';
import type { CoreNode } from '../routes/types.js';

const PRIVATE = 'private, no-store';

/** Names a load's data, for the error that says it cannot be serialised. */
export function dataSource(event: RequestEvent, node: CoreNode | undefined): string {
	const file = node?.serverFile ? ` in ${node.serverFile}` : '';
	return `Data returned from \`load\`${file} while rendering ${event.route.id}`;
}

/** One level of `__data.json`. */
export function dataNode(
	event: RequestEvent,
	node: CoreNode | undefined,
	result: LoadResult | null,
	serializer: Serializer
): string {
	if (!node?.server) return 'null';
	const data = serializer.write(result?.data ?? null, dataSource(event, node));
	const uses = JSON.stringify(result ? usesToWire(result.uses) : {});
	const slash = node.server.trailingSlash;
	return `{"type":"data","data":${data},"uses":${uses}${slash ? `,"slash":"${slash}"` : ''}}`;
}

/** The response that holds these levels, and then a line for each promise in them. */
export function dataResponse(nodes: string[], serializer: Serializer): Response {
	const head = `{"type":"data","nodes":[${nodes}]}\n`;
	if (!serializer.streams) {
		return text(head, {
			headers: { 'content-type': 'application/json', 'cache-control': PRIVATE }
		});
	}
	const body = textStream(
		head,
		serializer.chunks(),
		(chunk) =>
			`{"type":"chunk","id":${chunk.id},"${chunk.fulfilled ? 'data' : 'error'}":${chunk.text}}\n`
	);
	return new Response(body, {
		headers: { 'content-type': 'text/sveltekit-data', 'cache-control': PRIVATE }
	});
}

/** A redirect for the browser's router. It is JSON, because `fetch` would follow a real redirect. */
export function dataRedirect(location: string): Response {
	return json({ type: 'redirect', location }, { headers: { 'cache-control': PRIVATE } });
}
