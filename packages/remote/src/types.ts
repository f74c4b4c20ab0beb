/* eslint-disable @typescript-eslint/no-explicit-any -- these stand for whatever an app's functions take and give */
import type { MaybePromise, RequestEvent } from '@kitlib/http';
import type { StandardSchemaV1 } from '@standard-schema/spec';

/** The argument of a remote function, which may be left out if it may be `undefined`. */
export type Argument<Input> = undefined extends Input ? Input | void : Input;

/** A result that can be awaited, or read as it comes. */
export type RemoteResource<T> = Promise<T> & {
	/** What the last attempt failed with. It is usually an `HttpError`. */
	readonly error: any;
	/** Whether a request is under way, the first or a later one. */
	readonly loading: boolean;
} & ({ ready: false; readonly current: undefined } | { ready: true; readonly current: T });

/** Removes an optimistic override. */
export type RemoteQueryOverride = () => void;

/** A query with its argument. */
export type RemoteQuery<T> = RemoteResource<T> & {
	/** Replaces the value. Inside a command or form, the browser gets it with the answer. */
	set(value: T): void;
	/** Runs the query again. Inside a command or form, the browser gets the result with the answer. */
	refresh(): Promise<void>;
	/** Shows another value until the override is removed. `updates` removes it when its mutation has ended. */
	withOverride(update: (current: T) => T): RemoteQueryOverride;
};

/** A live query with its argument. Iterating it gives the newest value each time. */
export type RemoteLiveQuery<T> = RemoteResource<T> &
	AsyncIterable<T> & {
		readonly connected: boolean;
		/** Whether the server's iterator has ended. */
		readonly done: boolean;
		/** Restarts the server's iterator. */
		reconnect(): Promise<void>;
	};

/** Carries the type that a schema gives, for `requested`. No value has this member. */
interface Validates<Validated> {
	readonly '~validated'?: Validated;
}

/** What `query` and `query.batch` make. */
export type RemoteQueryFunction<Input, Output, Validated = Input> = ((
	arg: Argument<Input>
) => RemoteQuery<Output>) &
	Validates<Validated>;

/** What `query.live` makes. */
export type RemoteLiveQueryFunction<Input, Output, Validated = Input> = ((
	arg: Argument<Input>
) => RemoteLiveQuery<Output>) &
	Validates<Validated>;

/** What `prerender` makes. */
export type RemotePrerenderFunction<Input, Output> = (
	arg: Argument<Input>
) => RemoteResource<Output>;

/** What a mutation may update: one query, every query of a function on the page, or the query of an override. */
export type RemoteQueryUpdate =
	| RemoteQuery<any>
	| RemoteLiveQuery<any>
	| RemoteQueryFunction<any, any>
	| RemoteLiveQueryFunction<any, any>
	| RemoteQueryOverride;

/** A mutation that is about to be sent. */
export type Mutation<T> = Promise<T> & {
	/** Asks the server for these queries' new values in the same answer. Call it at once. */
	updates(...updates: RemoteQueryUpdate[]): Promise<T>;
};

/** What `command` makes. */
export interface RemoteCommand<Input, Output> {
	(arg: Argument<Input>): Mutation<Output>;
	/** How many calls are under way. */
	readonly pending: number;
}

/** A query that the browser asked to have updated, and its validated argument. */
export interface RequestedEntry<Validated, Output> {
	arg: Validated;
	query: RemoteQuery<Output>;
}

/** A live query that the browser asked to have reconnected, and its validated argument. */
export interface LiveRequestedEntry<Validated, Output> {
	arg: Validated;
	query: RemoteLiveQuery<Output>;
}

type Entries<Entry> = Iterable<Entry> & AsyncIterable<Entry>;

/** What `requested` gives for a query. A schema that is asynchronous needs `for await`. */
export type QueryRequestedResult<Validated, Output> = Entries<RequestedEntry<Validated, Output>> & {
	refreshAll(): Promise<void>;
};

/** What `requested` gives for a live query. */
export type LiveQueryRequestedResult<Validated, Output> = Entries<
	LiveRequestedEntry<Validated, Output>
> & { reconnectAll(): Promise<void> };

/** What `requested` gives. */
export type RequestedResult<Validated, Output> =
	QueryRequestedResult<Validated, Output> | LiveQueryRequestedResult<Validated, Output>;

/** Decides what the caller is told of an argument that its schema refuses. */
export type HandleValidationError<
	Issue extends StandardSchemaV1.Issue = StandardSchemaV1.Issue,
	Event = RequestEvent
> = (input: { issues: Issue[]; event: Event }) => MaybePromise<App.Error>;
