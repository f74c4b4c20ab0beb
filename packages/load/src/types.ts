import type { AnyRecord, MaybePromise, Params, RequestEvent, Tracing } from '@kitlib/http';

/** The URL, parameters and route that a load runs for. It reruns when one that it read changes. */
export interface LoadTarget<
	RouteParams extends Params = Params,
	RouteId extends string | null = string | null
> {
	url: URL;
	params: RouteParams;
	route: { id: RouteId };
}

/** The functions that both server loads and universal loads get. */
export interface LoadControls<ParentData extends AnyRecord = AnyRecord> {
	/** The merged data of the loads above this one. */
	parent: () => Promise<ParentData>;
	/** Names URLs, or ids such as `app:user`, whose invalidation reruns this load. */
	depends: (...dependencies: string[]) => void;
	/** Calls `read` without recording what it reads. */
	untrack: <T>(read: () => T) => T;
}

/** The argument of a load that runs on the server and in the browser. */
export interface LoadEvent<
	RouteParams extends Params = Params,
	Data extends AnyRecord | null = AnyRecord | null,
	ParentData extends AnyRecord = AnyRecord,
	RouteId extends string | null = string | null
>
	extends LoadTarget<RouteParams, RouteId>, LoadControls<ParentData> {
	/** What the server load of the same level returned. */
	data: Data;
	/** `fetch` whose URL becomes a dependency, and whose response is replayed at hydration. */
	fetch: typeof fetch;
	/** Sets headers of the page's response. It does nothing in the browser. */
	setHeaders: (headers: Record<string, string>) => void;
	tracing: Tracing;
}

/** The argument of a load that runs on the server only. */
export interface ServerLoadEvent<
	RouteParams extends Params = Params,
	ParentData extends AnyRecord = AnyRecord,
	RouteId extends string | null = string | null
>
	extends RequestEvent<RouteParams, RouteId>, LoadControls<ParentData> {}

/** A load that runs on the server and in the browser. */
export type Load = (event: LoadEvent) => MaybePromise<AnyRecord | null | void>;

/** A load that runs on the server only. */
export type ServerLoad = (event: ServerLoadEvent) => MaybePromise<AnyRecord | null | void>;
