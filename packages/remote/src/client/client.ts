import type { RemoteForm, RemoteFormInput } from '../form-types.js';
import type {
	RemoteCommand,
	RemoteLiveQueryFunction,
	RemotePrerenderFunction,
	RemoteQueryFunction
} from '../types.js';
import { formKey, payloadOf } from '../wire.js';
import { Form } from './forms/form.js';
import type { RemoteHost } from './host.js';
import { createCommand } from './mutations/command.js';
import { QUERY_ID, type ClientContext } from './mutations/mutation.js';
import { LiveQuery } from './queries/live-query.js';
import { Query } from './queries/query.js';
import type { Resource } from './queries/resource.js';
import { createBatcher } from './requests/batch.js';
import { createPrerenderedLoader } from './requests/prerendered.js';
import { readReply } from './requests/reply.js';
import { sendPayload } from './requests/send.js';
import { WeakCache } from './weak-cache.js';

/** The browser's side of remote functions. An `id` names a function on the server, as `MODULE/NAME`. */
export interface RemoteClient {
	/** Makes the function that calls a `query`. */
	query<Input, Output>(id: string): RemoteQueryFunction<Input, Output>;
	/** Makes the function that calls a `query.batch`. */
	query_batch<Input, Output>(id: string): RemoteQueryFunction<Input, Output>;
	/** Makes the function that connects to a `query.live`. */
	query_live<Input, Output>(id: string): RemoteLiveQueryFunction<Input, Output>;
	/** Makes the function that gets the results of a `prerender`. */
	prerender<Input, Output>(id: string): RemotePrerenderFunction<Input, Output>;
	/** Makes the function that calls a `command`. */
	command<Input, Output>(id: string): RemoteCommand<Input, Output>;
	/** Gets the object that submits a `form`. */
	form<Input extends RemoteFormInput | void, Output>(id: string): RemoteForm<Input, Output>;
	/** Marks every query as stale. Each loads again when it is next called, or at `revalidate`. */
	invalidate(): void;
	/** Loads the stale queries that are still in use. It never rejects. */
	revalidate(): Promise<void>;
	/** Calls `invalidate`, and then `revalidate`. */
	refreshAll(): Promise<void>;
	/** Forgets the results and issues of all forms. Call it after a navigation. */
	clearForms(): void;
}

/** Makes the browser's side of remote functions. */
export function createRemoteClient(host: RemoteHost): RemoteClient {
	const queries = new WeakCache<Resource<unknown>>();
	// These have their own cache, because they never become stale.
	const prerendered = new WeakCache<Resource<unknown>>();
	const forms = new WeakCache<Form>();
	const loadPrerendered = createPrerenderedLoader(host);
	const context: ClientContext = {
		host,
		queries,
		invalidateAll: () => (host.invalidateAll ?? client.refreshAll)()
	};

	/** Makes a function that returns the same resource for equal arguments. */
	function queryFunction<QueryFunction>(
		id: string,
		cache: WeakCache<Resource<unknown>>,
		create: (key: string, payload: string) => Resource<unknown>
	): QueryFunction {
		function call(argument: unknown): Resource<unknown> {
			const payload = payloadOf(argument, host.transport);
			const key = `${id}/${payload}`;
			const cached = cache.get(key);
			cached?.reuse();
			return cached ?? cache.add(key, create(key, payload));
		}
		// Only the caller knows the types of the function on the server.
		return Object.assign(call, { [QUERY_ID]: id }) as QueryFunction;
	}

	function getForm(id: string, key?: unknown): Form {
		const name = formKey(id, key);
		const formFor = (other: unknown): Form => getForm(id, other);
		return forms.get(name) ?? forms.add(name, new Form(context, id, key, formFor));
	}

	const client: RemoteClient = {
		query: (id) =>
			queryFunction(
				id,
				queries,
				(key, payload) => new Query(host, key, () => sendPayload(host, id, payload).then(readReply))
			),
		query_batch(id) {
			const addToBatch = createBatcher(host, id);
			return queryFunction(
				id,
				queries,
				(key, payload) => new Query(host, key, () => addToBatch(payload))
			);
		},
		query_live: (id) =>
			queryFunction(id, queries, (_, payload) => new LiveQuery(host, id, payload)),
		prerender: (id) =>
			queryFunction(
				id,
				prerendered,
				(key, payload) => new Query(host, key, () => loadPrerendered(id, payload))
			),
		command: (id) => createCommand(context, id),
		// The type of a form's fields comes from its schema, which only the caller knows.
		form: (id) => getForm(id) as never,
		invalidate() {
			host.seeds = undefined;
			for (const query of queries.all()) query.invalidate();
		},
		async revalidate() {
			await Promise.all(queries.all().map((query) => query.revalidate()));
		},
		refreshAll() {
			client.invalidate();
			return client.revalidate();
		},
		clearForms: () => forms.all().forEach(Form.clear)
	};
	return client;
}
