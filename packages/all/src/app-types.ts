// The types of the lower packages, narrowed to the routes that `kitlib sync` has found.
import type { ActionFailure } from '@kitlib/form-actions';
import type * as hooks from '@kitlib/hooks';
import type * as http from '@kitlib/http';
import type { AnyRecord, MaybePromise } from '@kitlib/http';
import type * as load from '@kitlib/load';
import type * as remote from '@kitlib/remote';
import type * as snapshot from '@kitlib/snapshot';
import type { AnyParams, RouteId } from '@kitlib/svelte/app/types';
import type { StandardSchemaV1 } from '@standard-schema/spec';

type Id = RouteId | null;
type Output = AnyRecord | void;

/* eslint-disable @typescript-eslint/no-empty-object-type -- interfaces, so that apps can add to them */
/** What hooks, server loads, actions and endpoints know of a request. */
export interface RequestEvent<
	Params extends AnyParams = AnyParams,
	Route extends Id = Id
> extends http.RequestEvent<Params, Route> {}

/** The argument of a universal load. */
export interface LoadEvent<
	Params extends AnyParams = AnyParams,
	Data extends AnyRecord | null = AnyRecord | null,
	ParentData extends AnyRecord = AnyRecord,
	Route extends Id = Id
> extends load.LoadEvent<Params, Data, ParentData, Route> {}

/** The target of a navigation, as `handleError` in the browser gets it. */
export interface NavigationEvent<
	Params extends AnyParams = AnyParams,
	Route extends Id = Id
> extends hooks.NavigationEvent<Params, Route> {}

/** The argument of a server load. */
export interface ServerLoadEvent<
	Params extends AnyParams = AnyParams,
	ParentData extends AnyRecord = AnyRecord,
	Route extends Id = Id
>
	extends RequestEvent<Params, Route>, load.LoadControls<ParentData> {}
/* eslint-enable @typescript-eslint/no-empty-object-type */

/** A load that runs on the server and in the browser. */
export type Load<
	Params extends AnyParams = AnyParams,
	Data extends AnyRecord | null = AnyRecord | null,
	ParentData extends AnyRecord = AnyRecord,
	Result extends Output = Output,
	Route extends Id = Id
> = (event: LoadEvent<Params, Data, ParentData, Route>) => MaybePromise<Result>;

/** A load that runs on the server only. */
export type ServerLoad<
	Params extends AnyParams = AnyParams,
	ParentData extends AnyRecord = AnyRecord,
	Result extends Output = Output,
	Route extends Id = Id
> = (event: ServerLoadEvent<Params, ParentData, Route>) => MaybePromise<Result>;

/** Handles one form. */
export type Action<
	Params extends AnyParams = AnyParams,
	Result extends Output = Output,
	Route extends Id = Id
> = (event: RequestEvent<Params, Route>) => MaybePromise<Result>;

/** A page's actions, by name. */
export type Actions<
	Params extends AnyParams = AnyParams,
	Result extends Output = Output,
	Route extends Id = Id
> = Record<string, Action<Params, Result, Route>>;

/** Answers one request to an endpoint. */
export type RequestHandler<Params extends AnyParams = AnyParams, Route extends Id = Id> = (
	event: RequestEvent<Params, Route>
) => MaybePromise<Response>;

/** Runs around every request. */
export type Handle = hooks.Handle<RequestEvent>;
/** Sees each `event.fetch` on the server. */
export type HandleFetch = hooks.HandleFetch<RequestEvent>;
/** Sees each unexpected error on the server. */
export type HandleServerError = hooks.HandleError<RequestEvent>;
/** Says what the browser is told of a remote function's argument that is not valid. */
export type HandleValidationError<Issue extends StandardSchemaV1.Issue = StandardSchemaV1.Issue> =
	remote.HandleValidationError<Issue, RequestEvent>;
/** Sees each unexpected error in the browser. */
export type HandleClientError = hooks.HandleError<NavigationEvent>;

/** State that a page or layout keeps with a history entry. */
export type Snapshot<Value = AnyRecord[string]> = snapshot.Snapshot<Value>;

/** What a load's return type gives its page: `undefined` in place of `void`. */
export type LoadProperties<Result extends Output> = Result extends void ? undefined : Result;

type KeysOfAny<Union> = Union extends unknown ? keyof Union : never;

/** A union whose members have each other's keys as absent ones, so that `form?.missing` is allowed. */
export type Widened<Union, Keys extends PropertyKey = KeysOfAny<Union>> = Union extends object
	? Union & { [Key in Exclude<Keys, keyof Union>]?: undefined }
	: Union;

type FormData<Result> =
	Result extends ActionFailure<infer Data> ? Data : Result extends void ? undefined : Result;

/** All that a page's `form` can be, given its actions. */
export type AwaitedActions<Given extends Record<string, (...args: never[]) => unknown>> = Widened<
	FormData<Awaited<ReturnType<Given[keyof Given]>>>
>;

/** The whole numbers from 0 up to, but without, `Limit`. */
export type LessThan<
	Limit extends number,
	Counted extends number[] = []
> = Counted['length'] extends Limit
	? Counted[number]
	: LessThan<Limit, [...Counted, Counted['length']]>;

/** The whole numbers from `First` to `Last`. */
export type NumericRange<First extends number, Last extends number> =
	Exclude<LessThan<Last>, LessThan<First>> | Last;
