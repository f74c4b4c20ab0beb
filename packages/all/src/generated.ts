// What the generated `./$types` are made of.
import type { ActionFailure } from '@kitlib/form-actions';
import type { SubmitFunction } from '@kitlib/form-actions/client';
import type { Handle } from '@kitlib/hooks';
import type { AnyRecord } from '@kitlib/http';
import type { AwaitedActions, RequestEvent, Widened } from './app-types.js';

type Callable = (...args: never[]) => unknown;
type Flat<T> = T extends object ? { [Key in keyof T]: T[Key] } : T;
// eslint-disable-next-line @typescript-eslint/no-empty-object-type -- A load that returns nothing adds no keys.
type OrEmpty<T> = T extends null | undefined | void ? {} : T;
type Results<Module> = Module extends { actions: infer Actions extends Record<string, Callable> }
	? Awaited<ReturnType<Actions[keyof Actions]>>
	: never;
type Records<T> = [Extract<T, object>] extends [never]
	? undefined
	: Flat<Extract<T, object>> & Record<string, unknown>;

/** What a module's `load` gives, or `Otherwise` if it has none. */
export type Loaded<Module, Otherwise> = Module extends { load: infer Load extends Callable }
	? Flat<Widened<OrEmpty<Awaited<ReturnType<Load>>>>>
	: Otherwise;

/** The data of a page or layout, merged with that of the layouts above it. */
export type Merged<Parent, Own> = Flat<Omit<Parent, keyof OrEmpty<Own>> & OrEmpty<Own>>;

/** What a layout's load may return. */
export type LayoutOutput = (Partial<App.PageData> & AnyRecord) | void;

/** What a page's last load must return: all of `App.PageData` that its layouts have not given. */
export type PageOutput<Parent> =
	| (Omit<App.PageData, keyof Parent> & Partial<App.PageData> & AnyRecord)
	| (object extends Omit<App.PageData, keyof Parent> ? void : never);

/** The `form` of a page with this server module. */
export type FormOf<Module> = Module extends {
	actions: infer Actions extends Record<string, Callable>;
}
	? Flat<AwaitedActions<Actions>> | null
	: unknown;

/** The argument of `use:enhance` on a page with this server module. */
export type SubmitOf<Module> = SubmitFunction<
	Records<Exclude<Results<Module>, ActionFailure<unknown>>>,
	Records<Extract<Results<Module>, ActionFailure<unknown>>['data']>
>;

/** The `handle` of a folder with these parameters. The routes beneath it may have more. */
export type Guard<Params> = Handle<RequestEvent & { params: Params }>;
