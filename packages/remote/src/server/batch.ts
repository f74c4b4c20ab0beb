import { runAs, validated, type Definition } from './definition.js';
import { afterGuards } from './guards.js';
import type { Caller } from './state.js';

type Pick = (argument: unknown, index: number) => unknown;
type Batch = { all: unknown[]; picker: Promise<Pick> };

/** The batches that are still taking arguments, by the request's cache and then by function. */
const gathering = /* @__PURE__ */ new WeakMap<object, Map<Definition, Batch>>();

async function runHandler(definition: Definition, caller: Caller, all: unknown[]): Promise<Pick> {
	const pick = await runAs(definition, caller, () => definition.handler([...all] as never));
	if (typeof pick === 'function') return pick as Pick;
	throw new TypeError(
		`The handler of query.batch ${definition.name ?? ''} must return a function from an argument to its result.`
	);
}

/** Runs a batched query for one argument, together with all others of this macrotask. An invalid argument fails only its own call. */
export async function joinBatch(
	definition: Definition,
	caller: Caller,
	argument: unknown
): Promise<unknown> {
	const value = await afterGuards(definition, caller, () =>
		validated(definition, caller, argument)
	);
	const open = gathering.get(caller.cache) ?? new Map<Definition, Batch>();
	gathering.set(caller.cache, open);
	let batch = open.get(definition);
	if (!batch) {
		const all: unknown[] = [];
		const picker = new Promise((resolve) => setTimeout(resolve)).then(() => {
			open.delete(definition);
			return runHandler(definition, caller, all);
		});
		batch = { all, picker };
		open.set(definition, batch);
	}
	const index = batch.all.push(value) - 1;
	return (await batch.picker)(value, index);
}
