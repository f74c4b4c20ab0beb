import { HttpError } from '@kitlib/http';
import type { StandardSchemaV1 } from '@standard-schema/spec';
import type {
	LiveQueryRequestedResult,
	QueryRequestedResult,
	RemoteLiveQueryFunction,
	RemoteQueryFunction
} from '../types.js';
import { readPayload } from './arguments.js';
import { definitionOf, refusalOf, validate, type Definition } from './definition.js';
import { afterGuards } from './guards.js';
import type { LiveResource } from './live.js';
import { failureOf } from './outcome.js';
import { resourceOf } from './query.js';
import { currentCaller } from './state.js';

/** In a command or form: the first `limit` of the calls of a query that the browser named in `updates`. The others fail. */
export function requested<Input, Output, Validated = Input>(
	query: RemoteQueryFunction<Input, Output, Validated>,
	limit: number
): QueryRequestedResult<Validated, Output>;
/** The same for a live query. */
export function requested<Input, Output, Validated = Input>(
	query: RemoteLiveQueryFunction<Input, Output, Validated>,
	limit: number
): LiveQueryRequestedResult<Validated, Output>;
export function requested(query: unknown, limit: number): unknown {
	const definition = definitionOf(query);
	if (!definition?.kind.startsWith('query') || !(limit >= 0)) {
		throw new TypeError(
			'requested takes a query, and the most calls of it that one request may update.'
		);
	}
	return requestedCalls(definition, limit);
}

function requestedCalls(definition: Definition, limit: number): object {
	const caller = currentCaller('`requested`');
	const { state } = caller;
	// Outside a mutation, the browser has asked for nothing.
	const { refreshes, updates } = state.mutation ?? { refreshes: [], updates: new Map() };
	const prefix = `${definition.id}/`;
	const keys = refreshes.filter((key) => key.startsWith(prefix));

	/** Makes one call fail. If the guards refuse the user, only that is reported, because a schema's message may reveal data. */
	function fail(key: string, reason: () => unknown): undefined {
		const failure = afterGuards(definition, caller, async () => reason())
			.catch((error) => error)
			.then((error) => failureOf(state, error));
		updates.set(key, failure);
	}
	const tooMany = `The refresh was refused: it is past the limit of requested(${definition.name}, ${limit})`;
	for (const key of keys.slice(limit)) fail(key, () => new HttpError(400, tooMany));

	type Entry = { arg: unknown; query: LiveResource<unknown> };
	function entryOf(key: string): Entry | undefined | Promise<Entry | undefined> {
		const payload = key.slice(prefix.length);
		try {
			const argument = readPayload(payload, state.transport);
			const finish = (checked: StandardSchemaV1.Result<unknown>): Entry | undefined =>
				checked.issues
					? fail(key, () => refusalOf(caller, checked.issues))
					: {
							arg: checked.value,
							query: resourceOf(definition, caller, payload, argument) as Entry['query']
						};
			const checked = validate(definition, argument);
			return checked instanceof Promise
				? checked.then(finish, (error) => fail(key, () => error))
				: finish(checked);
		} catch (error) {
			return fail(key, () => error);
		}
	}

	async function each(method: 'refresh' | 'reconnect'): Promise<void> {
		await Promise.all(
			keys.slice(0, limit).map(async (key) => (await entryOf(key))?.query[method]())
		);
	}
	/** The answer waits for this, even if the handler does not. */
	function tracked(work: Promise<void>): Promise<void> {
		state.mutation?.work.push(work);
		return work;
	}
	return {
		refreshAll: () => tracked(each('refresh')),
		reconnectAll: () => tracked(each('reconnect')),
		*[Symbol.iterator]() {
			for (const entry of keys.slice(0, limit).map(entryOf)) {
				if (entry instanceof Promise)
					throw new TypeError(
						`The schema of ${definition.name} is asynchronous. Use \`for await\`.`
					);
				if (entry) yield entry;
			}
		},
		async *[Symbol.asyncIterator]() {
			for (const entry of await Promise.all(keys.slice(0, limit).map(entryOf)))
				if (entry) yield entry;
		}
	};
}
