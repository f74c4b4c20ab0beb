import { isHttpError, isRedirect, isStatusError } from '@kitlib/http';
import type { ServerLoad } from '@kitlib/load';
import { guardPromises } from '@kitlib/load/server';
import type { Context } from '../context.js';
import type { LoadedPage } from '../routes/types.js';
import { dataNode, dataRedirect, dataResponse } from './data-format.js';
import { createSerializer, serverLoadsOf, type Failure } from './loads.js';

/** Wraps a load that runs only for another's `parent()`. Its data is not sent, so nobody else handles its promises. */
function unsent(load: ServerLoad | undefined): ServerLoad | undefined {
	if (!load) return;
	return async (event) => {
		const data = await load(event);
		guardPromises(data);
		return data;
	};
}

/** Answers a request for `__data.json`. `wanted` has a digit for each level, and `null` asks for all. */
export async function respondWithData(
	context: Context,
	page: LoadedPage,
	wanted: string | null,
	failure?: Failure
): Promise<Response> {
	const serializer = createSerializer(context, 'flat');
	const isWanted = (i: number): boolean => wanted === null || wanted[i] === '1';
	const allowed = failure ? page.nodes.slice(0, failure.level) : page.nodes;
	const loads = allowed.map((node, i) =>
		isWanted(i) ? node?.server?.load : unsent(node?.server?.load)
	);
	const results = serverLoadsOf(context, allowed, loads);

	const started = allowed.map((node, i) =>
		isWanted(i)
			? results(i).then((result) => dataNode(context.event, node, result, serializer))
			: '{"type":"skip"}'
	);
	// The answer stops at the first level that fails, and never waits for the levels beneath it.
	for (const node of started) if (typeof node !== 'string') node.catch(() => {});

	const nodes: string[] = [];
	try {
		for (const node of started) nodes.push(await node);
		if (failure) throw failure.error;
	} catch (thrown) {
		if (isRedirect(thrown)) return dataRedirect(thrown.location);
		const status = isHttpError(thrown) || isStatusError(thrown) ? thrown.status : undefined;
		const error = await context.describeError(thrown);
		const node = JSON.stringify({ type: 'error', error, status });
		// If loads were forbidden, every remaining level fails, so the browser runs none of their universal loads.
		do nodes.push(node);
		while (failure && nodes.length < page.nodes.length);
	}
	return dataResponse(nodes, serializer);
}
