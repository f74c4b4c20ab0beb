import type { AnyRecord } from '@kitlib/http';
import { scriptLiteral } from '@kitlib/http/escape';
import { runStep, type Step } from '@kitlib/http/steps';
import { runLoad, usesToWire, type Load, type LoadResult, type RunLoadOptions } from '@kitlib/load';
import {
	createRecordingFetch,
	guardPromises,
	mergeData,
	type Recorded,
	type Serializer
} from '@kitlib/load/server';
import type { Context } from '../context.js';
import type { LevelData } from '../document/render.js';
import type { LoadCall, LoadChanges } from '../extension.js';
import type { CoreNode } from '../routes/types.js';
import { dataNode, dataSource } from './data-format.js';
import { createSerializer, serverLoadsOf, withPrepare } from './loads.js';
import { hasServerLoad } from './route-module.js';

/** The loads of a page, once they have started. */
export interface PageLoads {
	levels: Array<Promise<LevelData>>;
	serializer: Serializer;
	/** What universal loads have fetched. The page holds it, so that the browser need not fetch it again. */
	fetched: Recorded[];
	/** For a page that is saved as a file: the levels of its `__data.json`, and their serializer. */
	dataFile?: { nodes: string[]; serializer: Serializer };
}

/** Runs a node's universal load, inside the extensions' `load` wrappers. */
function runUniversalLoad(
	context: Context,
	load: Load,
	call: LoadCall,
	data: AnyRecord | null | undefined,
	fetched: Recorded[] | undefined
): Promise<LoadResult> {
	const { staticOutput } = context;

	function run(changes: LoadChanges): Promise<LoadResult> {
		const { event = context.event, parent = call.parent } = changes;
		const options: RunLoadOptions = {
			...staticOutput?.loadOptions,
			target: event,
			data,
			parent,
			fetch: createRecordingFetch(event, {
				record: fetched && ((one) => fetched.push(one)),
				filterHeaders: context.options.filterSerializedResponseHeaders,
				onOwnResponse: staticOutput && ((url, response) => staticOutput.onFetch(url, response))
			}),
			setHeaders: event.setHeaders,
			tracing: event.tracing
		};
		const step: Step = { kind: 'load', universal: true, file: call.node.universalFile };
		return runStep(event, step, () => runLoad(withPrepare(load, changes), options));
	}

	const wrapper = context.wrappers.load;
	return wrapper ? wrapper(context, call, run) : run({});
}

/** Starts the loads of these nodes, all at once. Without `ssr`, only the server loads run. */
export function startLoads(
	context: Context,
	nodes: Array<CoreNode | undefined>,
	{ ssr, csr }: { ssr: boolean; csr: boolean }
): PageLoads {
	const { event } = context;
	const serializer = createSerializer(context, 'script');
	const loads: PageLoads = { levels: [], serializer, fetched: [] };
	if (context.staticOutput && nodes.some(hasServerLoad)) {
		loads.dataFile = { nodes: [], serializer: createSerializer(context, 'flat') };
	}
	const serverResult = serverLoadsOf(context, nodes);

	function toWire(node: CoreNode | undefined, result: LoadResult | null): string {
		const slash = node?.server?.trailingSlash;
		if (!csr || !ssr) guardPromises(result?.data);
		if (!csr || !ssr || (!result && !slash)) return 'null';
		const data = serializer.write(result?.data ?? null, dataSource(event, node));
		const uses = scriptLiteral(result ? usesToWire(result.uses) : {});
		return `{type:"data",data:${data},uses:${uses}${slash ? `,slash:"${slash}"` : ''}}`;
	}

	async function runLevel(node: CoreNode | undefined, level: number): Promise<LevelData> {
		const result = await serverResult(level);
		// The server's data is serialised now, before a universal load can change it.
		const wire = toWire(node, result);
		const { dataFile } = loads;
		if (dataFile) dataFile.nodes[level] = dataNode(event, node, result, dataFile.serializer);
		const load = ssr ? node?.universal?.load : undefined;
		if (!node || !load) return { data: result?.data ?? null, wire };

		const parent = (): Promise<AnyRecord> => mergeData(loads.levels.slice(0, level));
		const call: LoadCall = { kind: 'universal', node, level, parent };
		const fetched = csr ? loads.fetched : undefined;
		const { data } = await runUniversalLoad(context, load, call, result?.data, fetched);
		guardPromises(data);
		return { data, wire };
	}

	loads.levels = nodes.map(runLevel);
	// The page stops at the first level that fails, and never waits for the levels beneath it.
	for (const level of loads.levels) level.catch(() => {});
	return loads;
}
