import type { LoadEvent, LoadResult, ServerLoad, ServerLoadEvent } from '@kitlib/load';
import { runServerLoad, Serializer, serverLoads } from '@kitlib/load/server';
import type { Context } from '../context.js';
import type { LoadChanges } from '../extension.js';
import type { CoreNode } from '../routes/types.js';

/** An error that came before a page's loads ran. `level` is the first level whose load must not run. */
export interface Failure {
	level: number;
	error: unknown;
}

/** Makes the serializer for a page's script, or for its `__data.json`. */
export function createSerializer(context: Context, format: 'script' | 'flat'): Serializer {
	return new Serializer({
		format,
		transport: context.app.hooks.transport,
		describeError: (error) => context.describeError(error)
	});
}

/** A load that first lets extensions add to its event. */
export function withPrepare<Event extends LoadEvent | ServerLoadEvent, Result>(
	load: (event: Event) => Result,
	{ prepare }: LoadChanges
): (event: Event) => Result {
	if (!prepare) return load;
	return (event) => {
		prepare(event);
		return load(event);
	};
}

/**
 * Makes a function that gives the result of the server load at a level. Each load runs at most once,
 * inside the extensions' `load` wrappers. `loads` has the function to run for each node.
 */
export function serverLoadsOf(
	context: Context,
	nodes: Array<CoreNode | undefined>,
	loads: Array<ServerLoad | undefined> = nodes.map((node) => node?.server?.load)
): (level: number) => Promise<LoadResult | null> {
	const { event, staticOutput } = context;
	const wrapper = context.wrappers.load;
	return serverLoads(event, loads, {
		run(level, load, parent) {
			const node = nodes[level];
			const options = { ...staticOutput?.loadOptions, file: node?.serverFile };
			if (!wrapper || !node) return runServerLoad(load, event, parent, options);
			return wrapper(context, { kind: 'server', node, level, parent }, (changes) =>
				runServerLoad(
					withPrepare(load, changes),
					changes.event ?? event,
					changes.parent ?? parent,
					options
				)
			);
		}
	});
}
