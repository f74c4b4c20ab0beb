import {
	HttpError,
	mediaTypeOf,
	Redirect,
	type AnyRecord,
	type MaybePromise,
	type Transport
} from '@kitlib/http';
import { readLines } from '@kitlib/http/encoding';
import { decodersOf } from '@kitlib/http/transport';
import { unflatten } from 'devalue';
import type { ServerResult } from '../chain.js';
import { createUses } from '../tracking/uses.js';
import type { WireChunk, WireHead } from '../wire.js';
import { createDeferreds } from './deferred.js';

/**
 * Reads a `__data.json` response as soon as its first line is in. Later lines settle the promises
 * in it. It throws for a redirect or a failed request. The result of a failed load is a rejected promise.
 */
export async function readServerData(
	response: Response,
	transport?: Transport
): Promise<Array<MaybePromise<ServerResult | null | undefined>>> {
	const { ok, status, headers } = response;
	const type = mediaTypeOf(headers.get('content-type'));
	if (!ok || type === 'text/html') {
		// A hook or a proxy sent the request on to a page, such as a sign-in form.
		if (response.redirected) throw new Redirect(303, response.url);
		const fallback = ok || status === 404 ? 'Not Found' : 'Internal Error';
		throw new HttpError(
			ok ? 404 : status,
			type === 'application/json' ? await response.json() : fallback
		);
	}

	const deferreds = createDeferreds();
	const revivers = { ...decodersOf(transport), Promise: deferreds.get };
	const revive = (flat: unknown): AnyRecord | null => unflatten(flat as unknown[], revivers);
	const stream = readLines(response);
	const head: WireHead = JSON.parse((await stream.next()).value ?? '');
	if (head.type === 'redirect') throw new Redirect(303, head.location);

	const results = head.nodes.map((node) => {
		if (node?.type === 'data') {
			return { data: revive(node.data), uses: createUses(node.uses), slash: node.slash };
		}
		// A level with no server module stays `null`, and a skipped one becomes `undefined`.
		if (node?.type !== 'error') return node && undefined;
		// It becomes an `HttpError`, so that `handleError` does not see it a second time in the browser.
		const failure = Promise.reject(new HttpError(node.status ?? 500, node.error));
		failure.catch(() => {});
		return failure;
	});

	async function readChunks(): Promise<void> {
		for await (const line of stream) {
			const chunk: WireChunk = JSON.parse(line);
			deferreds.settle(chunk.id, !('error' in chunk), () => revive(chunk.error ?? chunk.data));
		}
	}
	void readChunks().then(deferreds.rejectPending, deferreds.rejectPending);
	return results;
}
