import { runStep } from '@kitlib/http/steps';
import { sse } from '@kitlib/realtime';
import type { Outcome } from '../wire.js';
import { eventFor, invoke, type Definition } from './definition.js';
import { failureOf, resultOf } from './outcome.js';
import { ServerResource } from './resource.js';
import type { Caller, FunctionStep } from './state.js';

/** How many milliseconds a mutation's answer waits for the first value of a live query that it reconnects. */
const FIRST_VALUE_WAIT = 1000;

type Source =
	Partial<AsyncIterable<unknown> & Iterable<unknown> & AsyncIterator<unknown>> | undefined;

/** The values of a live query. */
async function* valuesOf(
	definition: Definition,
	caller: Caller,
	argument: unknown
): AsyncGenerator<unknown, void> {
	const source = (await invoke(definition, caller, argument)) as Source;
	const iterator =
		source?.[Symbol.asyncIterator]?.() ??
		source?.[Symbol.iterator]?.() ??
		(source as AsyncIterator<unknown>);
	if (typeof iterator?.next !== 'function') {
		throw new TypeError(
			`The handler of query.live ${definition.name ?? ''} must be a generator, or return an iterable.`
		);
	}
	const event = eventFor(definition, caller.event);
	function resume<T>(code: () => T): T {
		// Each value gets an empty cache, so that the queries which it calls run again.
		const step: FunctionStep = { kind: 'stream', cache: new Map(), isGuard: caller.isGuard };
		return runStep(event, step, code);
	}
	try {
		for (
			let next = await resume(() => iterator.next());
			!next.done;
			next = await resume(() => iterator.next())
		)
			yield next.value;
	} finally {
		await resume(() => iterator.return?.());
	}
}

async function firstOf(
	definition: Definition,
	caller: Caller,
	argument: unknown
): Promise<unknown> {
	for await (const value of valuesOf(definition, caller, argument)) return value;
	throw new Error(`The live query ${definition.name ?? ''} ended before its first value.`);
}

/** A live query on the server. Awaiting it gives its first value, and ends it. */
export class LiveResource<T> extends ServerResource<T> {
	readonly connected = false;
	readonly done = false;
	readonly #argument: unknown;

	constructor(definition: Definition, caller: Caller, payload: string, argument: unknown) {
		super(definition, caller, payload, () => firstOf(definition, caller, argument));
		this.#argument = argument;
	}

	async reconnect(): Promise<void> {
		const { mutation } = this.caller.state;
		if (this.key && mutation) mutation.updates.set(this.key, this.#reconnectOutcome());
	}

	/** Tells the browser to reconnect, with a first value so that the page has it as the mutation ends. If that fails, the new stream reports it. */
	async #reconnectOutcome(): Promise<Outcome> {
		const { definition, caller } = this;
		// What a guard calls is not checked, so it must not go to the browser.
		if (caller.isGuard) return { type: 'reconnect' };
		let timer: ReturnType<typeof setTimeout> | undefined;
		const tooLate = new Promise<undefined>((resolve) => {
			timer = setTimeout(() => resolve(undefined), FIRST_VALUE_WAIT);
		});
		const value = firstOf(definition, caller, this.#argument)
			.then((first) => resultOf(caller.state, first, definition.name))
			.catch(() => undefined);
		const first = await Promise.race([value, tooLate]);
		clearTimeout(timer);
		return { type: 'reconnect', first };
	}

	[Symbol.asyncIterator](): AsyncIterator<unknown> {
		return valuesOf(this.definition, this.caller, this.#argument);
	}
}

/** The event stream of a live query. */
export function liveResponse(definition: Definition, caller: Caller, argument: unknown): Response {
	const { state } = caller;
	return sse(async function* ({ signal }) {
		try {
			for await (const value of valuesOf(definition, caller, argument))
				yield { data: resultOf(state, value, definition.name) };
		} catch (thrown) {
			if (signal.aborted) throw thrown;
			yield { data: await failureOf(state, thrown) };
		}
		yield { data: { type: 'done' } satisfies Outcome };
	});
}
