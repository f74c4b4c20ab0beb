// A mutation is a call of a command or the submission of a form. Its reply may bring new values for queries.
import type { Mutation } from '../../types.js';
import { MAX_BATCH, pack, type CallBody, type MutationReply } from '../../wire.js';
import type { RemoteHost } from '../host.js';
import { OVERRIDDEN_QUERY, type Override } from '../queries/query.js';
import { Resource } from '../queries/resource.js';
import { readReply } from '../requests/reply.js';
import { send } from '../requests/send.js';
import type { WeakCache } from '../weak-cache.js';

/** The key under which a query function has its id. */
export const QUERY_ID = /* @__PURE__ */ Symbol();

/** What the commands and forms of one client share. */
export interface ClientContext {
	host: RemoteHost;
	/** The queries and live queries, by key. */
	queries: WeakCache<Resource<unknown>>;
	/** Reloads all of the page's data. */
	invalidateAll(): unknown;
}

/** An argument of `updates`: a query, an override, or a query function. */
type Update = Resource<unknown> | Override | { [QUERY_ID]: string };

/** Sends a mutation, and updates the queries in its reply. `hasUpdates` is whether the app chose what to update, on either side. */
export type SendMutation = (
	id: string,
	argument: unknown
) => Promise<MutationReply & { hasUpdates: boolean }>;

function isOverride(update: Update): update is Override {
	return typeof update === 'function' && OVERRIDDEN_QUERY in update;
}

/** The keys of the queries to update. A query function stands for all of its active queries. */
function keysOf({ queries }: ClientContext, updates: Update[]): string[] {
	const chosen = updates.flatMap((update) => {
		if (update instanceof Resource) return update;
		if (isOverride(update)) return update[OVERRIDDEN_QUERY];
		const prefix = `${update[QUERY_ID]}/`;
		return queries.all().filter(({ active, key }) => active && key.startsWith(prefix));
	});
	return [...new Set(chosen.map(({ key }) => key))];
}

function applyUpdates({ host, queries }: ClientContext, reply: MutationReply): void {
	for (const [key, outcome] of Object.entries(reply.updates ?? {})) {
		const query = queries.get(key);
		if (query) query.applyUpdate(outcome);
		else if (reply.type === 'redirect' && outcome.type === 'result') {
			// The page that a form redirects to may be the first to use this query.
			host.seeds ??= {};
			host.seeds[key] = outcome;
		}
	}
}

/** Posts an argument, which may have files in it, and reads the reply. */
export async function post(
	host: RemoteHost,
	id: string,
	argument: unknown,
	options: Pick<CallBody, 'refreshes' | 'validate'>
): Promise<MutationReply> {
	const files: File[] = [];
	const data = pack(argument, host.transport, files);
	return readReply<MutationReply>(await send(host, id, { body: { data, ...options }, files }));
}

/**
 * Calls `run` in a microtask, so that the caller can first call `updates` on the returned promise.
 * The overrides given there are removed when the mutation ends, also if it fails.
 */
export function startMutation<T>(
	context: ClientContext,
	run: (sendMutation: SendMutation) => Promise<T>
): Mutation<T> {
	let updates: Update[] | undefined;
	let isSent = false;

	function removeOverrides(): void {
		for (const update of updates?.splice(0) ?? []) if (isOverride(update)) update();
	}

	const sendMutation: SendMutation = async (id, argument) => {
		isSent = true;
		const refreshes = keysOf(context, updates ?? []);
		if (refreshes.length > MAX_BATCH)
			throw new RangeError(`One mutation can update at most ${MAX_BATCH} queries.`);
		const reply = await post(context.host, id, argument, { refreshes });
		applyUpdates(context, reply);
		// This happens in the same tick, so that an override is never shown on top of the new value.
		removeOverrides();
		return { ...reply, hasUpdates: !!(updates || reply.updates) };
	};

	const promise = Promise.resolve()
		.then(() => run(sendMutation))
		.finally(removeOverrides);
	return Object.assign(promise, {
		updates(...given: unknown[]) {
			if (isSent) throw new Error('Call `updates` at once: the request has been sent.');
			updates ??= [];
			// The public types of queries and overrides leave out what this file reads of them.
			updates.push(...(given as Update[]));
			return promise;
		}
	});
}
